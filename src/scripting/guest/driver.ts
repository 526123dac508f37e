import type { Core, Driver, Fn, Outcome, Steps, Task, Twin } from './types.js';

/** Runs twins on a stack of its own, so that their depth costs nothing of the host's. */
export default function (core: Core): Driver {
  const HALT = 2;
  const DEEPEST = 10_000;
  /** A built-in cannot be interrupted, and an array this long is nearly all holes. */
  const LONGEST_WALK = 5_000_000;
  const { apply } = Reflect;
  const { isArray } = Array;
  const { toStringTag } = Symbol;
  const { due, twins, use } = core;

  /** QuickJS gives a `fileName` to all but built-ins, and a tag to generators and async functions. */
  function isCompiled(fn: unknown): boolean {
    const { fileName, [toStringTag]: tag } = fn as Record<string | symbol, unknown>;
    return fileName !== undefined && fileName !== 'ivrd' && tag === undefined;
  }

  function begin(steps: Steps): Outcome {
    core.pending = steps;
    return core;
  }

  function invoke(fn: unknown, self: unknown, args: unknown[]): Outcome {
    if (!isCompiled(fn)) {
      if (isArray(self) && self.length > LONGEST_WALK) {
        use('errors').refuseLongWalk(fn as Fn, self.length);
      }
      const twin = twins.get(fn as Fn) ?? loadTwin(fn as Fn, args);
      try {
        return twin ? twin(self, args) : apply(fn as Fn, self, args);
      } catch (error) {
        // If that was the memory limit, no handler of the script's may run.
        isDue();
        throw error;
      }
    }
    core.pending = undefined;
    core.callee = fn;
    try {
      const result: unknown = apply(fn as Fn, self, args);
      return (core.pending as Steps | undefined) ? core : result;
    } finally {
      core.callee = undefined;
    }
  }

  function loadTwin(fn: Fn, args: unknown[]): Twin | undefined {
    switch (fn.name) {
      case 'call':
      case 'apply':
      case 'bind':
      case 'construct':
        use('functions');
        break;
      case 'eval':
      case 'Function':
        use('evaluate');
        break;
      case 'sort':
      case 'toSorted':
        use('sorting');
        break;
      default:
        if (typeof args[0] === 'function' || typeof args[1] === 'function') use('callbacks');
    }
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
    const task: Task = { top: undefined, result: outcome };
    core.nativeDepth++;
    try {
      advance(task);
    } finally {
      core.nativeDepth--;
    }
    return task.result;
  }

  function isDue(): boolean {
    const answer = due();
    // Spinning brings QuickJS's interrupt, the one error that a script cannot catch.
    while (answer === HALT);
    return answer !== undefined;
  }

  function advance(task: Task): boolean {
    let threw = task.threw === true;
    task.threw = false;
    for (;;) {
      if (task.result === core) {
        const steps = core.pending;
        const caller = task.top;
        const depth = caller ? caller.depth + 1 : 0;
        core.pending = task.result = undefined;
        if (!steps) return false;
        threw = depth > DEEPEST;
        if (threw) task.result = use('errors').tooDeep();
        else task.top = { steps, caller, depth, calledAt: core.at };
      }
      const frame = task.top;
      const shouldYield = isDue() && core.nativeDepth === 0;
      if (!frame) {
        if (threw) throw task.result;
        return true;
      }
      if (shouldYield) {
        task.threw = threw;
        return false;
      }
      try {
        const step = threw ? frame.steps.throw(task.result) : frame.steps.next(task.result);
        threw = false;
        task.result = step.value;
        if (step.done) {
          task.top = frame.caller;
          core.at = frame.calledAt || core.at;
        }
      } catch (error) {
        threw = true;
        task.result = error;
        task.top = frame.caller;
      }
    }
  }

  return { isCompiled, begin, invoke, enter, now, isDue, advance };
}
