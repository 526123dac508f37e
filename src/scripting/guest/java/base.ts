import type { Core, Fn, Outcome, Steps } from '../types.js';

interface Base {
  /** Calls an immediate method of `java/host.ts`. */
  ask: (method: string, ...args: unknown[]) => unknown;
  /** The outcome of a blocking one, for a generator to yield. */
  wait: (method: string, ...args: unknown[]) => Outcome;
  /** Lets a generator method wait, or run callbacks that do, when a script calls it. */
  mayWait: (owner: object, name: string) => void;
  /** Throws a Java exception. A name with no package is in java.lang. */
  fail: (className: string, message: string | null) => never;
  text: (value: unknown) => string;
  integer: (value: unknown) => number;
  areEqual: (first: unknown, second: unknown) => boolean;
  /** A Java enum. Its constants are their own names. */
  enumOf: (...names: string[]) => Record<string, string>;
}

/** What all the Java classes share: the host, and Nashorn's conversion of arguments. */
export default function (core: Core): Base {
  const { host } = core.ask('variables', 'java') as { host: Record<string, Fn> };

  function fail(className: string, message: string | null): never {
    const name = className.includes('.') ? className : `java.lang.${className}`;
    throw core.use('java/exceptions').create(name, message);
  }

  function text(value: unknown): string {
    if (value === null) fail('NullPointerException', 'a string was expected, not null');
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- as Nashorn converts it
    return String(value);
  }

  function mayWait(owner: object, name: string): void {
    const start = Reflect.get(owner, name) as Fn;
    const twin = (self: unknown, args: unknown[]): Outcome =>
      core.begin(start.apply(self, args) as Steps);
    function method(this: unknown, ...args: unknown[]): unknown {
      return core.now(twin(this, args));
    }
    core.twins.set(method, twin);
    Reflect.set(owner, name, method);
  }

  return {
    ask: (method, ...args) => host[method]?.(...args),
    wait: (method, ...args) => core.invoke(host[method], host, args),
    mayWait,
    fail,
    text,
    integer: (value) => Math.trunc(Number(value)) || 0,
    areEqual(first, second) {
      if (first === second) return true;
      const equals = typeof first === 'object' && (first as { equals?: Fn } | null)?.equals;
      return typeof equals === 'function' && equals.call(first, second) === true;
    },
    enumOf: (...names) => Object.fromEntries(names.map((name) => [name, name])),
  };
}
