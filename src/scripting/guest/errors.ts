import type { Core, Fn, Unit } from './types.js';

interface Errors {
  locate<Thrown extends object>(error: Thrown): Thrown;
  thrown(unit: Unit, line: number, value: unknown): unknown;
  /** A call of something that is no function. Throws, except for Java's `text.length()`. */
  callValue(label: string, self: unknown, value: unknown): number;
  cannotWait(className: string, method: string): Error;
  tooDeep(): Error;
  refuseLongWalk(method: Fn, length: number): void;
  report(error: unknown): string;
}

/** Makes the engine's errors, and works out where an uncaught one came from. */
export default function (core: Core): Errors {
  const LONGEST_MESSAGE = 2000;
  const origins = new WeakMap<object, number>();
  let lastThrow: { value: unknown; at: number } | undefined;

  function locate<Thrown extends object>(error: Thrown): Thrown {
    origins.set(error, core.at);
    return error;
  }

  /** A script's file is named after its base, and its lines are the author's. */
  function positionInStack(error: unknown): number | undefined {
    const frame = error instanceof Error && /script@(\d+):(\d+)/.exec(error.stack ?? '');
    return frame ? Number(frame[1]) + Number(frame[2]) : undefined;
  }

  function positionOf(error: unknown): number {
    const thrownAt = lastThrow && Object.is(lastThrow.value, error) ? lastThrow.at : core.at;
    return origins.get(error as object) ?? positionInStack(error) ?? thrownAt;
  }

  function describe(error: unknown): string {
    if (error instanceof Error) return String(error);
    const isData = typeof error === 'object' && error?.toString === Object.prototype.toString;
    return `uncaught exception: ${isData ? JSON.stringify(error) : String(error)}`;
  }

  return {
    locate,
    thrown(unit, line, value) {
      unit.mark(line);
      lastThrow = { value, at: core.at };
      return value;
    },
    callValue(label, self, value) {
      const isText = typeof self === 'string' || self instanceof String;
      if (isText && value === self.length) return self.length;
      const className = core.hostObjects.get(self as object)?.className;
      const method = /\.([^.[\]()]+)$/.exec(label)?.[1] ?? label;
      const reason = className ? `: ${className} has no method "${method}"` : '';
      throw locate(new TypeError(`${label} is not a function${reason}`));
    },
    cannotWait(className, method) {
      const message =
        `${className}.${method}() cannot wait here: not inside a getter, setter, toString, ` +
        'valueOf, class field, generator, async function or JSON callback. ' +
        'Call it from an ordinary function, without await';
      return locate(new Error(message));
    },
    tooDeep() {
      return locate(new RangeError('too much recursion: calls are nested 10,000 deep'));
    },
    refuseLongWalk(method, length) {
      const isQuick = /^(push|pop|at|keys|values|entries)$/.test(method.name);
      if (isQuick || Reflect.get(Array.prototype, method.name) !== method) return;
      const advice = 'to look things up by a large number, use an object or a Map';
      throw locate(
        new RangeError(`${method.name}() cannot walk an array of length ${length}; ${advice}`),
      );
    },
    report(error) {
      let at = core.at;
      let text = 'uncaught exception that cannot be shown as text';
      try {
        at = positionOf(error);
        text = describe(error).slice(0, LONGEST_MESSAGE);
      } catch {
        // The value's own getter or toString threw.
      }
      return `["failed",${at},${core.encode(text)}]`;
    },
  };
}
