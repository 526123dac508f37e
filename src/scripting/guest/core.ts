import type { Core, Fn, Modules, Outcome, Steps, Task, Twin, Unit, Wire } from './types.js';

type Ask = (request: string) => unknown;
type Due = () => number | undefined;

/** Runs twins on a stack of its own, and returns the function that receives the host's messages. */
export default function (askHost: Ask, due: Due): (message: string) => string {
  const HALT = 2;
  const DEEPEST = 10_000;
  const { apply } = Reflect;
  const { parse, stringify } = JSON;
  const global = globalThis;
  const modules = { __proto__: null } as Partial<Modules>;
  const tasks: Record<number, Task | undefined> = {};
  const notes: Record<number, Unit> = {};
  const objectsById: Record<number, object> = {};
  const twins = new WeakMap<object, Twin>();
  let nativeDepth = 0;

  const core = {
    at: 0,
    twins,
    hostObjects: new Map(),
    ...({
      ask,
      use,
      isCompiled,
      begin,
      invoke,
      enter,
      now,
      load,
      callNote,
      encode,
      decode,
    } as object),
  } as Core;

  // What compiled code calls, as `$$r`.
  const unitMethods = {
    use,
    begin,
    enter,
    now,
    mark(this: Unit, line: number): void {
      core.unit = this;
      core.at = this.base + line || core.at;
    },
    call(
      this: Unit,
      line: number,
      label: string,
      self: unknown,
      fn: unknown,
      ...args: unknown[]
    ): Outcome {
      this.mark(line);
      if (typeof fn !== 'function') throw use('errors').notCallable(label, self);
      return invoke(fn, self, args);
    },
    self(this: Unit, value: unknown): unknown {
      return value === global ? use('scope').of(this) : value;
    },
  };

  function ask(...request: unknown[]): unknown {
    let text = '';
    for (let index = 0; index < request.length; index++) text += ',' + encode(request[index]);
    const answer = askHost('["a"' + text + ']');
    return typeof answer === 'string' ? decode(parse(answer) as Wire) : answer;
  }

  function use<Name extends keyof Modules>(name: Name): Modules[Name] {
    return (modules[name] ??= (ask('module', name) as Fn)(core) as Modules[Name]);
  }

  function encode(value: unknown): string {
    if (value === undefined) return '["u"]';
    const type = typeof value;
    const isPlain =
      type === 'string' ||
      type === 'boolean' ||
      (type === 'number' && (value as number) >>> 0 === value && 1 / (value as number) > 0);
    return isPlain ? stringify(value) : use('data').encode(value);
  }

  function decode(wire: Wire): unknown {
    if (typeof wire !== 'object' || wire === null) return wire;
    if (wire[0] === 'u') return undefined;
    if (wire[0] !== 'h') return use('data').decode(wire);
    return (objectsById[wire[1] as number] ??= makeHostObject(wire as never));
  }

  function makeHostObject([, id, className, kinds]: [
    string,
    number,
    string,
    Record<string, string>,
  ]): object {
    const object: Record<string, unknown> = {};
    core.hostObjects.set(object, { id, className });
    for (const name in kinds) {
      const kind = kinds[name] as string;
      const twin: Twin = (_self, args) => {
        if (kind === 'immediate') return ask('call', id, name, ...args);
        if (kind === 'blocking') return begin(wait(id, className, name, args));
        return use('shared').perform(kind, object, args);
      };
      twins.set((object[name] = (...args: unknown[]) => now(twin(object, args))), twin);
    }
    return object;
  }

  function* wait(id: number, className: string, name: string, args: unknown[]): Steps {
    if (nativeDepth > 0) throw use('errors').cannotWait(className, name);
    ask('wait', id, name, ...args);
    return decode((yield core) as Wire);
  }

  /** QuickJS gives a `fileName` to all but built-ins, and a tag to generators and async functions. */
  function isCompiled(fn: unknown): boolean {
    const { fileName, [Symbol.toStringTag]: tag } = fn as Record<string | symbol, unknown>;
    return fileName !== undefined && fileName !== 'ivrd' && tag === undefined;
  }

  function begin(steps: Steps): Outcome {
    core.pending = steps;
    return core;
  }

  function invoke(fn: unknown, self: unknown, args: ArrayLike<unknown>): Outcome {
    if (!isCompiled(fn)) {
      const twin = twins.get(fn as Fn) ?? loadTwin(fn as Fn, args);
      return twin ? twin(self, args as unknown[]) : apply(fn as Fn, self, args);
    }
    core.callee = fn;
    try {
      const result: unknown = apply(fn as Fn, self, args);
      return core.pending ? core : result;
    } finally {
      core.callee = undefined;
    }
  }

  function loadTwin(fn: Fn, args: ArrayLike<unknown>): Twin | undefined {
    const { name } = fn;
    if (name === 'call' || name === 'apply' || name === 'bind' || name === 'construct')
      use('functions');
    else if (name === 'eval' || name === 'Function') use('evaluate');
    else if (typeof args[0] !== 'function' && typeof args[1] !== 'function') return undefined;
    else use(name === 'sort' || name === 'toSorted' ? 'sorting' : 'callbacks');
    return twins.get(fn);
  }

  /** Hands the twin to a caller that can run it. Native code cannot, so for it the twin runs here. */
  function enter(twin: Fn, args: ArrayLike<unknown>, self?: unknown): unknown {
    const isExpected = core.callee;
    core.callee = undefined;
    begin(apply(twin, self, args) as Steps);
    return isExpected ? undefined : now(core);
  }

  function now(outcome: Outcome): unknown {
    if (outcome !== core) return (isDue(), outcome);
    const task: Task = { top: undefined };
    nativeDepth++;
    try {
      while (!advance(task));
    } finally {
      nativeDepth--;
    }
    return task.result;
  }

  function isDue(): boolean {
    const answer = due();
    // Spinning brings QuickJS's interrupt, the one error that a script cannot catch.
    while (answer === HALT);
    return answer !== undefined;
  }

  /** Runs until the task ends (true), throws, waits or has had its turn. */
  function advance(task: Task): boolean {
    let threw = false;
    for (;;) {
      const steps = core.pending;
      if (steps) {
        const caller = task.top;
        const depth = caller ? caller.depth + 1 : 0;
        core.pending = undefined;
        threw = depth > DEEPEST;
        task.result = threw ? use('errors').tooDeep() : undefined;
        if (!threw) task.top = { steps, caller, depth, calledAt: core.at };
      }
      const frame = task.top;
      if (!frame) {
        if (threw) throw task.result;
        return true;
      }
      if (!threw && isDue() && nativeDepth === 0) return false;
      try {
        const step = threw ? frame.steps.throw(task.result) : frame.steps.next(task.result);
        threw = false;
        task.result = step.value;
        if (step.done) {
          task.top = frame.caller;
          core.at = frame.calledAt || core.at;
        } else if (step.value === core && !core.pending) {
          return false;
        }
      } catch (error) {
        threw = true;
        task.result = error;
        task.top = frame.caller;
      }
    }
  }

  function load(id: number, variables: unknown[]): Outcome {
    const unit = { __proto__: unitMethods, base: ask('base', id) } as unknown as Unit;
    core.unit = unit;
    return begin(apply(ask('code', id) as Fn, global, [unit, due, ...variables]) as Steps);
  }

  function* callNote(note: unknown, name: unknown, args: unknown[], depth: number): Steps {
    const id = ask('note', note, depth) as number;
    if (!notes[id]) {
      const topLevel = load(id, []);
      notes[id] = core.unit;
      yield topLevel;
    }
    const unit = notes[id];
    const key = name as string;
    const fn = unit.names.includes(key) ? unit.evaluate(key) : use('scope').globalFunction(key);
    if (typeof fn !== 'function') ask('missing', id, name);
    return yield invoke(fn, global, args);
  }

  function* run(kind: string, target: unknown, name: unknown, wires: Wire[]): Steps<string> {
    const values = wires.map(decode);
    const result = yield kind === 'note'
      ? begin(callNote(target, name, values, 0))
      : load(target as number, values);
    return typeof result === 'object'
      ? ((yield begin(use('data').encodeResult(result))) as string)
      : encode(result);
  }

  return (message) => {
    const [kind, id, at, ...rest] = parse(message) as [
      string,
      number,
      number,
      unknown,
      unknown,
      Wire[],
      string?,
    ];
    if (kind === 'where') return '["paused",' + core.at + ']';
    const task = (tasks[id] ??= { top: undefined });
    core.at = at;
    try {
      if (kind === 'libraries') use('libraries').announce(rest[0] as never);
      else if (kind === 'answer') task.result = rest[0];
      else if (kind !== 'resume') begin(run(kind, rest[0], rest[1], rest[2]));
      if (!advance(task)) return '["paused",' + core.at + ']';
      tasks[id] = undefined;
      return '["done",0,' + ((task.result as string | undefined) ?? 'null') + ']';
    } catch (error) {
      tasks[id] = undefined;
      return use('errors').report(error);
    }
  };
}
