import type { Core, Fn, Steps } from './types.js';

type Method = (self: never, args: [Fn, ...unknown[]]) => Steps;

/** Twins for the built-ins that call back, so that the callback may wait. */
export default function (core: Core): object {
  /** Without a callback or a receiver, the built-in itself gives the result or the error. */
  function define(owner: object, name: string, method: Method, callbackIndex = 0): void {
    const builtIn = Reflect.get(owner, name) as Fn;
    core.twins.set(builtIn, (self, args) => {
      const isUsable =
        typeof args[callbackIndex] === 'function' && self !== undefined && self !== null;
      if (!isUsable) return Reflect.apply(builtIn, self, args);
      return core.begin(method(Object(self) as never, args as [Fn]));
    });
  }

  function lengthOf(list: unknown[]): number {
    return Math.max(0, Math.trunc(list.length) || 0);
  }

  /** Calls back for each item that is present, until `take` returns true. */
  function* visit(
    list: unknown[],
    [callback, self]: [Fn, ...unknown[]],
    take: (result: unknown, item: unknown, index: number) => unknown,
  ): Steps<boolean> {
    const length = lengthOf(list);
    for (let index = 0; index < length; index++) {
      if (!(index in list)) continue;
      const item = list[index];
      if (take(yield core.invoke(callback, self, [item, index, list]), item, index) === true) {
        return true;
      }
    }
    return false;
  }

  /** An array of the list's own class, as `map` and `filter` return. */
  function similarTo(list: unknown[]): unknown[] {
    return Array.isArray(list) ? Array.prototype.slice.call(list, 0, 0) : [];
  }

  function finder(backwards: boolean, wanted: 'item' | 'index'): Method {
    return function* (list: unknown[], [callback, self]) {
      const length = lengthOf(list);
      for (let count = 0; count < length; count++) {
        const index = backwards ? length - 1 - count : count;
        const item = list[index];
        if (yield core.invoke(callback, self, [item, index, list])) {
          return wanted === 'item' ? item : index;
        }
      }
      return wanted === 'item' ? undefined : -1;
    };
  }

  function reducer(backwards: boolean): Method {
    return function* (list: unknown[], args) {
      const length = lengthOf(list);
      let hasTotal = args.length > 1;
      let total = args[1];
      for (let count = 0; count < length; count++) {
        const index = backwards ? length - 1 - count : count;
        if (!(index in list)) continue;
        total = hasTotal
          ? yield core.invoke(args[0], undefined, [total, list[index], index, list])
          : list[index];
        hasTotal = true;
      }
      if (!hasTotal) throw new TypeError('reduce of an empty array with no initial value');
      return total;
    };
  }

  const arrayMethods: Record<string, Method> = {
    *forEach(list: unknown[], args) {
      yield* visit(list, args, () => false);
    },
    *map(list: unknown[], args) {
      const results = similarTo(list);
      const length = lengthOf(list);
      yield* visit(list, args, (result, _, index) => {
        results[index] = result;
      });
      results.length = length;
      return results;
    },
    *filter(list: unknown[], args) {
      const results = similarTo(list);
      yield* visit(list, args, (isKept, item) => isKept && results.push(item));
      return results;
    },
    *flatMap(list: unknown[], args) {
      const results = similarTo(list);
      yield* visit(list, args, (result) => results.push(result));
      return results.flat();
    },
    some: (list: unknown[], args) => visit(list, args, Boolean),
    *every(list: unknown[], args) {
      return !(yield* visit(list, args, (result) => !result));
    },
    find: finder(false, 'item'),
    findIndex: finder(false, 'index'),
    findLast: finder(true, 'item'),
    findLastIndex: finder(true, 'index'),
    reduce: reducer(false),
    reduceRight: reducer(true),
  };
  for (const [name, method] of Object.entries(arrayMethods)) define(Array.prototype, name, method);

  for (const { prototype } of [Map, Set]) {
    define(prototype, 'forEach', function* (collection: Map<unknown, unknown>, [callback, self]) {
      for (const [key, value] of (prototype as Map<unknown, unknown>).entries.call(collection)) {
        yield core.invoke(callback, self, [value, key, collection]);
      }
    });
  }

  function* from(kind: unknown, [source, callback, self]: unknown[]): Steps {
    const items = source as Iterable<unknown>;
    const results: unknown[] = [];
    for (const item of Symbol.iterator in Object(items) ? items : Array.from(items)) {
      results.push(yield core.invoke(callback, self, [item, results.length]));
    }
    return (Array.from as Fn).call(kind, results);
  }
  define(Array, 'from', from, 1);

  for (const owner of [Object, Map]) {
    const groupBy = Reflect.get(owner, 'groupBy') as Fn;
    const group: Method = function* (_, [source, callback]) {
      const items = [...(source as unknown as Iterable<unknown>)];
      const keys = (yield* from(Array, [items, callback])) as unknown[];
      return groupBy(items, (_item: unknown, index: number) => keys[index]);
    };
    define(owner, 'groupBy', group, 1);
  }

  // The built-in finds all the matches first, as it does when left to itself.
  for (const name of ['replace', 'replaceAll']) {
    const builtIn = Reflect.get(String.prototype, name) as Fn;
    const replace: Method = function* (self: string, [pattern, callback]: unknown[]) {
      const text = String(self);
      const matches: unknown[][] = [];
      builtIn.call(text, pattern, (...match: unknown[]) => matches.push(match));
      let result = '';
      let end = 0;
      for (const match of matches) {
        const start = match.find((part) => typeof part === 'number') as number;
        result += text.slice(end, start) + String(yield core.invoke(callback, undefined, match));
        end = start + (match[0] as string).length;
      }
      return result + text.slice(end);
    };
    define(String.prototype, name, replace, 1);
  }

  return {};
}
