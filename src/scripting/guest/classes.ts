import type { Core, Fn, Outcome, Steps, Unit } from './types.js';

/** One run of a derived class's constructor; compiled code knows it as `$$k`. */
interface Derived {
  self(): unknown;
  callSuper(line: number, ...args: unknown[]): Outcome;
  enter(twin: Fn, args: unknown[]): unknown;
}

interface Classes {
  derive(unit: Unit, nativeSuper: Fn, self: () => unknown, newTarget: unknown): Derived;
  superOf(
    get: (key: PropertyKey) => unknown,
    set: (key: PropertyKey, value: unknown) => void,
  ): object;
  aside(initializer: () => unknown): unknown;
}

/** `super` and fields, for twins, which are not methods themselves. */
export default function (core: Core): Classes {
  /**
   * The parent is constructed first, and may wait. Only a native `super()` binds `this` and sets
   * up the fields, so it then runs against a stand-in parent that returns the finished object.
   */
  function* constructParent(
    child: object,
    nativeSuper: Fn,
    args: unknown[],
    newTarget: unknown,
  ): Steps {
    const parent = Reflect.getPrototypeOf(child);
    const instance = yield core.use('construct').construct(parent, args, newTarget);
    Reflect.setPrototypeOf(child, function () {
      Reflect.setPrototypeOf(child, parent);
      return instance;
    });
    return nativeSuper();
  }

  function derive(unit: Unit, nativeSuper: Fn, self: () => unknown, newTarget: unknown): Derived {
    const child = core.callee as object | undefined;
    return {
      self,
      callSuper(line, ...args) {
        unit.mark(line);
        if (!child || !Object.isExtensible(child)) return nativeSuper(...args);
        return core.begin(constructParent(child, nativeSuper, args, newTarget));
      },
      enter(twin, args) {
        const run = function* (): Steps {
          const result = yield* Reflect.apply(twin, undefined, args) as Steps;
          if (result === undefined) return self();
          if (Object(result) === result) return result;
          throw new TypeError('a derived constructor must return an object or undefined');
        };
        // A derived constructor that has not yet called `super` must return some object.
        return core.enter(run, []) ?? {};
      },
    };
  }

  return {
    derive,
    superOf: (get, set) =>
      new Proxy(
        {},
        {
          get: (_, key) => get(key),
          set(_, key, value) {
            set(key, value);
            return true;
          },
        },
      ),
    /** Fields are set before the constructor's body, and must not take the call meant for it. */
    aside(initializer) {
      const { callee } = core;
      core.callee = undefined;
      const value = initializer();
      core.callee = callee;
      return value;
    },
  };
}
