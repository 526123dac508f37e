import type { Core, Unit } from './types.js';

interface Scope {
  of(unit: Unit): object;
  declare(unit: Unit, names: string[]): void;
  globalFunction(name: string): unknown;
  findHolder(objects: unknown[], name: string, fn: unknown): [unknown, unknown];
}

/** Each script's top level is its own, yet looks like the global object from inside. */
export default function (core: Core): Scope {
  const global = globalThis as Record<string | symbol, unknown>;

  function makeScope(unit: Unit): object {
    const names = new Set<unknown>(unit.names);
    const get = (key: string | symbol): unknown =>
      names.has(key) ? unit.evaluate(key as string) : global[key];
    const has = (key: string | symbol): boolean => names.has(key) || key in global;
    return new Proxy(
      {},
      {
        get: (_, key) => get(key),
        has: (_, key) => has(key),
        set(_, key, value) {
          if (!names.has(key)) return Reflect.set(global, key, value);
          unit.evaluate(`${key as string}=$$v`, value);
          return true;
        },
        defineProperty: (_, key, descriptor) =>
          Reflect.defineProperty(global, key, { configurable: true, ...descriptor }),
        deleteProperty: (_, key) => !names.has(key) && Reflect.deleteProperty(global, key),
        ownKeys: () => [...new Set([...unit.names, ...Object.keys(global)])],
        getOwnPropertyDescriptor(_, key) {
          if (!names.has(key) && !Object.hasOwn(global, key)) return undefined;
          return { get: () => get(key), enumerable: true, configurable: true };
        },
      },
    );
  }

  return {
    of: (unit) => (unit.scope ??= makeScope(unit)),
    declare(unit, names) {
      for (const name of names) {
        if (!unit.names.includes(name) && !(name in global)) global[name] = undefined;
      }
    },
    globalFunction(name) {
      const value = global[name];
      return typeof value === 'function' && core.isCompiled(value) ? value : undefined;
    },
    /** The receiver, and the function, of a call by bare name inside `with`. */
    findHolder(objects, name, fn) {
      const holder = objects.find((object) => name in Object(object));
      return [holder, fn];
    },
  };
}
