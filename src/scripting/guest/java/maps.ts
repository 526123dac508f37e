import type { Core, Steps } from '../types.js';
import type { JavaList } from './lists.js';
import type { Constructor } from './types.js';

type Entry = [key: unknown, value: unknown];

interface Maps {
  HashMap: Constructor<object>;
  LinkedHashMap: Constructor<object>;
  Properties: Constructor<object>;
  /** The entries of a Java map, or of a plain object, which Nashorn takes for one. */
  entriesOf(source: object): Entry[];
  /** Sorts keys as a HashMap holds them, after `most` keys were in it at once. */
  inHashOrder<Key>(keys: Iterable<Key>, most: number, leastCapacity?: number): Key[];
}

/** Java's maps. Nashorn reads `map.key` and `map["key"]` as `get`, unless a method has the name. */
export default function (core: Core): Maps {
  const LOAD_FACTOR = 0.75;
  const { areEqual, ask, fail, integer, mayWait, text } = core.use('java/base');
  const states = new WeakMap<object, { entries: Map<unknown, unknown>; most: number }>();
  const capacities = new WeakMap<object, number>();
  const stateOf = (map: object): { entries: Map<unknown, unknown>; most: number } =>
    states.get(map) ?? fail('IllegalStateException', 'this is not a map');

  function inHashOrder<Key>(keys: Iterable<Key>, most: number, leastCapacity = 16): Key[] {
    const list = [...keys];
    const hashable = list.map((key) => (typeof key === 'string' ? key : integer(key)));
    const order = ask('hashOrder', hashable, most, leastCapacity) as number[];
    return order.map((position) => list[position] as Key);
  }

  function keysOf(map: HashMap): unknown[] {
    const { entries, most } = stateOf(map);
    if (map instanceof LinkedHashMap) return [...entries.keys()];
    return inHashOrder(entries.keys(), most, capacities.get(entries));
  }

  function entriesOf(source: object): Entry[] {
    if (!(source instanceof HashMap)) return Object.entries(source);
    return keysOf(source).map((key) => [key, source.get(key)]);
  }

  const likeObject: ProxyHandler<HashMap> = {
    get(map, key): unknown {
      if (typeof key === 'symbol' || key in map) return Reflect.get(map, key);
      const { entries } = stateOf(map);
      return entries.get(/^\d+$/.test(key) && !entries.has(key) ? Number(key) : key);
    },
    set(map, key, value) {
      map.put(key, value);
      return true;
    },
    ownKeys: (map) => [...new Set(keysOf(map).map(String))],
    getOwnPropertyDescriptor: (map, key) =>
      map.containsKey(key) || (typeof key === 'string' && map.containsKey(Number(key)))
        ? { value: map.get(key), enumerable: true, configurable: true, writable: true }
        : undefined,
  };

  class HashMap {
    constructor(source?: unknown) {
      const state = { entries: new Map<unknown, unknown>(), most: 0 };
      const proxy = new Proxy(this, likeObject);
      states.set(this, state).set(proxy, state);
      if (typeof source === 'number') capacities.set(state.entries, source);
      else if (source) this.putAll(source);
      return proxy;
    }
    size(): number {
      return stateOf(this).entries.size;
    }
    isEmpty(): boolean {
      return this.size() === 0;
    }
    containsKey(key: unknown): boolean {
      return stateOf(this).entries.has(key);
    }
    containsValue(wanted: unknown): boolean {
      return [...stateOf(this).entries.values()].some((value) => areEqual(wanted, value));
    }
    get(key: unknown): unknown {
      return stateOf(this).entries.get(key) ?? null;
    }
    getOrDefault(key: unknown, otherwise: unknown): unknown {
      return this.containsKey(key) ? this.get(key) : otherwise;
    }
    put(key: unknown, value: unknown): unknown {
      const state = stateOf(this);
      const before = this.get(key);
      state.most = Math.max(state.most, state.entries.set(key, value).size);
      return before;
    }
    putIfAbsent(key: unknown, value: unknown): unknown {
      return this.get(key) ?? this.put(key, value);
    }
    putAll(source: object): void {
      const added = entriesOf(source);
      const { entries, most } = stateOf(this);
      // Java sizes a new table to fit.
      if (most === 0 && added.length > 0 && !capacities.has(entries)) {
        capacities.set(entries, Math.floor(added.length / LOAD_FACTOR + 1));
      }
      for (const [key, value] of added) this.put(key, value);
    }
    remove(key: unknown): unknown {
      const before = this.get(key);
      stateOf(this).entries.delete(key);
      return before;
    }
    clear(): void {
      stateOf(this).entries.clear();
    }
    keySet(): JavaList {
      return core.use('java/lists').viewOf(keysOf(this), (key) => this.remove(key));
    }
    values(): JavaList {
      return new (core.use('java/lists').ArrayList)(this);
    }
    entrySet(): JavaList {
      const entries = entriesOf(this).map(([key, value]) => ({
        key,
        value,
        getKey: () => key,
        getValue: () => this.get(key),
        setValue: (next: unknown) => this.put(key, next),
        toString: () => `${String(key)}=${String(this.get(key))}`,
      }));
      const remove = (entry: unknown): unknown => this.remove((entry as { key: unknown }).key);
      return core.use('java/lists').viewOf(entries, remove);
    }
    *forEach(action: unknown): Steps<void> {
      for (const entry of entriesOf(this)) yield core.invoke(action, undefined, entry);
    }
    *[Symbol.iterator](): Iterator<unknown> {
      for (const [, value] of entriesOf(this)) yield value;
    }
    toJSON(): object {
      return Object.fromEntries(entriesOf(this)) as object;
    }
    toString(): string {
      const pairs = entriesOf(this).map((entry) => entry.map(String).join('='));
      return `{${pairs.join(', ')}}`;
    }
  }
  mayWait(HashMap.prototype, 'forEach');

  class LinkedHashMap extends HashMap {}

  class Properties extends HashMap {
    override put(key: unknown, value: unknown): unknown {
      if (key === null || value === null) fail('NullPointerException', 'a property cannot be null');
      return super.put(key, value);
    }
    setProperty(key: unknown, value: unknown): unknown {
      return this.put(text(key), text(value));
    }
    getProperty(key: unknown, otherwise: unknown = null): unknown {
      const value = this.get(text(key));
      return typeof value === 'string' ? value : otherwise;
    }
    stringPropertyNames(): JavaList {
      return new (core.use('java/lists').ArrayList)(keysOf(this));
    }
    propertyNames(): object {
      return this.keySet().iterator();
    }
    keys(): object {
      return this.propertyNames();
    }
    override toJSON(): object {
      return Object.fromEntries(entriesOf(this).map(([key, value]) => [text(key), text(value)]));
    }
  }

  return { HashMap, LinkedHashMap, Properties, entriesOf, inHashOrder };
}
