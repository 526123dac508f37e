import type { Core, Modules } from '../types.js';
import type { JavaList } from './lists.js';
import type { Classes } from './types.js';

/** JSONObject and JSONArray. Nested data is wrapped when it is first read, so parsing stays quick. */
export default function (core: Core): Classes {
  /** Marks data as the host's. It keeps its nulls, and nothing else can change it. */
  const PARSED = Symbol();
  const { ask, fail, integer, text } = core.use('java/base');
  const { NULL, addTypedGetters, longIn, quote, refuse, scalarData } = core.use('java/json-values');
  const maps = (): Modules['java/maps'] => core.use('java/maps');
  const isText = (value: unknown): boolean => typeof value === 'string' || value instanceof String;

  const isPlain = (value: object): boolean =>
    Object.getPrototypeOf(value) === Object.prototype && !core.hostObjects.has(value);

  function wrap(value: unknown, origin?: symbol): unknown {
    if (value === null || value === undefined) return NULL;
    if (typeof value === 'number' && !Number.isFinite(value)) {
      refuse('JSON does not allow non-finite numbers.');
    }
    if (typeof value !== 'object' || value instanceof JSONArray) return value;
    if (isText(value) || value instanceof Number) return value.valueOf();
    if (isPlain(value)) return longIn(value) ?? new JSONObject(value, origin);
    if (Array.isArray(value)) return new JSONArray(value, origin);
    if (!(Symbol.iterator in value)) return value;
    return value instanceof maps().HashMap ? new JSONObject(value) : new JSONArray(value);
  }

  function dataOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (isPlain(value) || Array.isArray(value)) return value;
    if (value instanceof JSONArray) return itemsOf(value).map(dataOf);
    if (!(value instanceof JSONObject)) return scalarData(value);
    return Object.fromEntries(Array.from(membersOf(value), ([key, item]) => [key, dataOf(item)]));
  }

  function write(value: unknown, step: unknown = 0): string {
    return ask('writeJson', JSON.stringify(dataOf(value)), integer(step)) as string;
  }

  function keysOf(object: JSONObject): string[] {
    return maps().inHashOrder(membersOf(object).keys(), object.length());
  }

  function toCollection(value: unknown): unknown {
    if (value instanceof JSONObject) return value.toMap();
    if (value instanceof JSONArray) return value.toList();
    return value === NULL ? null : value;
  }

  let membersOf: (object: JSONObject) => Map<string, unknown>;
  let itemsOf: (array: JSONArray) => unknown[];

  class JSONObject {
    static NULL = NULL;
    static quote = quote;
    static {
      membersOf = (object) => object.#members;
    }
    readonly #members = new Map<string, unknown>();

    constructor(source: unknown = {}, origin?: unknown) {
      if (source === null) fail('NullPointerException', 'the text of a JSONObject is null');
      const data = (isText(source) ? ask('readJson', text(source), '{') : source) as object;
      const isParsed = isText(source) || origin === PARSED;
      for (const [key, value] of isPlain(data) ? Object.entries(data) : maps().entriesOf(data)) {
        if (isParsed) this.#members.set(key as string, value);
        else this.put(key, value);
      }
    }
    static getNames(object: JSONObject): string[] | null {
      return object.isEmpty() ? null : keysOf(object);
    }
    has(key: unknown): boolean {
      return this.#members.has(String(key));
    }
    opt(key: unknown): unknown {
      if (!this.has(key)) return null;
      const value = wrap(this.#members.get(String(key)), PARSED);
      this.#members.set(String(key), value);
      return value;
    }
    get(key: unknown): unknown {
      return this.opt(key) ?? refuse(`JSONObject[${quote(key)}] not found.`);
    }
    isNull(key: unknown): boolean {
      return (this.opt(key) ?? NULL) === NULL;
    }
    put(key: unknown, value: unknown): this {
      if (value === null || value === undefined) this.remove(key);
      else this.#members.set(text(key), wrap(value));
      return this;
    }
    putOpt(key: unknown, value: unknown): this {
      return key === null || value === null ? this : this.put(key, value);
    }
    append(key: unknown, value: unknown): this {
      const list = this.opt(key) ?? new JSONArray();
      if (list instanceof JSONArray) return this.put(key, list.put(value));
      return refuse(`JSONObject[${quote(key)}] is not a JSONArray.`);
    }
    remove(key: unknown): unknown {
      const before = this.opt(key);
      this.#members.delete(String(key));
      return before;
    }
    length(): number {
      return this.#members.size;
    }
    isEmpty(): boolean {
      return this.length() === 0;
    }
    keySet(): JavaList {
      return core.use('java/lists').viewOf(keysOf(this), (key) => this.remove(key));
    }
    keys(): object {
      return this.keySet().iterator();
    }
    names(): JSONArray | null {
      return this.isEmpty() ? null : new JSONArray(keysOf(this));
    }
    toMap(): object {
      const map = new (maps().HashMap)();
      for (const key of keysOf(this)) Reflect.set(map, key, toCollection(this.opt(key)));
      return map;
    }
    toJSON(): string {
      return write(this);
    }
    toString(step: unknown = 0): string {
      return write(this, step);
    }
  }

  class JSONArray {
    static {
      itemsOf = (array) => array.#items;
    }
    readonly #items: unknown[];

    constructor(source: unknown = [], origin?: unknown) {
      const data = isText(source) ? ask('readJson', text(source), '[') : source;
      const isParsed = isText(source) || origin === PARSED;
      const items = Array.from(data as Iterable<unknown>);
      this.#items = isParsed ? items : items.map((item) => wrap(item));
    }
    opt(position: unknown): unknown {
      const index = integer(position);
      if (index < 0 || index >= this.length()) return null;
      return (this.#items[index] = wrap(this.#items[index], PARSED));
    }
    get(index: unknown): unknown {
      return this.opt(index) ?? refuse(`JSONArray[${integer(index)}] not found.`);
    }
    isNull(index: unknown): boolean {
      return (this.opt(index) ?? NULL) === NULL;
    }
    put(...args: unknown[]): this {
      const index = args.length > 1 ? integer(args[0]) : this.length();
      if (index < 0) refuse(`JSONArray[${index}] not found.`);
      while (this.#items.length < index) this.#items.push(NULL);
      this.#items[index] = wrap(args.at(-1));
      return this;
    }
    remove(index: unknown): unknown {
      const before = this.opt(index);
      if (before !== null) this.#items.splice(integer(index), 1);
      return before;
    }
    length(): number {
      return this.#items.length;
    }
    isEmpty(): boolean {
      return this.length() === 0;
    }
    join(separator: unknown): string {
      return Array.from(this, (item) => write(item)).join(text(separator));
    }
    iterator(): object {
      return new (core.use('java/lists').ArrayList)(this).iterator();
    }
    *[Symbol.iterator](): Iterator<unknown> {
      for (let index = 0; index < this.length(); index++) yield this.opt(index);
    }
    toList(): JavaList {
      return new (core.use('java/lists').ArrayList)(Array.from(this, toCollection));
    }
    toJSON(): string {
      return write(this);
    }
    toString(step: unknown = 0): string {
      return write(this, step);
    }
  }

  const containers = {
    JSONObject: (value: unknown) => (value instanceof JSONObject ? value : undefined),
    JSONArray: (value: unknown) => (value instanceof JSONArray ? value : undefined),
  };
  addTypedGetters(JSONObject.prototype, (key) => `JSONObject[${quote(key)}]`, containers);
  addTypedGetters(JSONArray.prototype, (index) => `JSONArray[${integer(index)}]`, containers);

  return { JSONObject, JSONArray };
}
