import type { Core, Fn, Modules, Outcome, Steps, Task, Unit, Wire } from './types.js';

type Message = [kind: string, task: number, at: number, subject: Wire, name: string, args: Wire[]];

interface Scripts {
  load(id: number, variables: unknown[]): Outcome;
  callNote(note: unknown, name: string, args: unknown[], depth: number): Steps;
  receive(message: Message): string;
}

/** Loads notes and bodies, and gives each of the host's tasks its turns. */
export default function (core: Core): Scripts {
  const { ask, use, begin, invoke, enter, now } = core;
  const global = globalThis;
  const tasks: Record<number, Task | undefined> = {};
  const notes: Record<number, Unit> = {};
  /** The first script's code, parsed before this runtime was copied for its call. */
  let opening: unknown;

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
      if (typeof fn !== 'function') return use('errors').callValue(label, self, fn);
      return invoke(fn, self, args);
    },
    self(this: Unit, value: unknown): unknown {
      return value === global ? use('scope').of(this) : value;
    },
  };

  function load(id: number, variables: unknown[]): Outcome {
    const unit = { __proto__: unitMethods, base: ask('base', id) } as unknown as Unit;
    const code = ask('code', id);
    const start = ((code === true ? opening : code) as Fn).bind(global);
    core.unit = unit;
    return begin(start(unit, core.due, ...variables) as Steps);
  }

  function* callNote(note: unknown, name: string, args: unknown[], depth: number): Steps {
    const id = ask('note', note, depth) as number;
    if (!notes[id]) {
      const topLevel = load(id, []);
      notes[id] = core.unit;
      yield topLevel;
    }
    const unit = notes[id];
    const fn = unit.names.includes(name) ? unit.evaluate(name) : use('scope').globalFunction(name);
    if (typeof fn !== 'function') {
      if (depth === 0) core.at = 0;
      ask('missing', id, name);
    }
    return yield invoke(fn, global, args);
  }

  function* run([kind, , , subject, name, args]: Message): Steps {
    const values = args.map(core.decode);
    const result = yield kind === 'note'
      ? begin(callNote(subject, name, values, 0))
      : load(subject as number, values);
    return typeof result === 'object'
      ? yield begin(use('data').encodeResult(result))
      : core.encode(result);
  }

  /** The messages that belong to no task. They run none of a script's code. */
  function serve({ 0: kind, 3: subject, 5: hostObjects }: Message): string {
    if (kind === 'use') use(subject as keyof Modules);
    if (kind === 'prepare') {
      opening = ask('opening', subject);
      hostObjects.forEach(core.decode);
    }
    return `["paused",${core.at}]`;
  }

  function forget(id: number): void {
    // eslint-disable-next-line @typescript-eslint/no-dynamic-delete -- scripts can alter a Map's methods
    delete tasks[id];
  }

  function receive(message: Message): string {
    const { 0: kind, 1: id, 2: at, 3: subject } = message;
    if (id === 0) return serve(message);
    const task = (tasks[id] ??= { top: undefined, result: begin(run(message)) });
    core.at = at;
    if (kind === 'answer') task.result = subject;
    try {
      if (!core.advance(task)) return `["paused",${core.at}]`;
      forget(id);
      return `["done",0,${task.result as string}]`;
    } catch (error) {
      forget(id);
      return use('errors').report(error);
    }
  }

  return { load, callNote, receive };
}
