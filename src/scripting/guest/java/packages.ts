import type { Core, Fn, Modules } from '../types.js';
import type { Classes } from './types.js';

/** Nashorn's ways to reach a class: `Java.type`, packages and imports. */
export default function (core: Core): Record<string, unknown> {
  /** The engine relies on these, so an import leaves them JavaScript's. */
  const KEPT_GLOBALS = ['String', 'Math', 'Boolean'];
  const { ask, fail, text } = core.use('java/base');
  const libraries = core.use('libraries');
  const types = new Map<string, object>();
  const classNames = new Map<unknown, string>();
  const packageNames = new WeakMap<object, string>();

  const simpleName = (name: string): string => name.replace(/.*[.$]/, '');

  /** Nashorn reads `date.time` as `date.getTime()`. */
  function addBeanProperties(prototype: object): void {
    for (const key of Object.getOwnPropertyNames(prototype)) {
      const [, first, rest] = /^(?:get|is)([A-Z])(.*)/.exec(key) ?? [];
      if (!first) continue;
      const name = first.toLowerCase() + (rest ?? '');
      const get = Reflect.get(prototype, key) as Fn;
      const set = Reflect.get(prototype, `set${first}${rest}`) as Fn | undefined;
      if (get.length > 0 || name in prototype) continue;
      Object.defineProperty(prototype, name, { get, set, configurable: true });
    }
  }

  function arrayType(name: string): object {
    const isNumeric = /^(byte|short|int|long|float|double)\[/.test(name);
    const blank = name === 'boolean[]' ? false : null;
    return function (length: unknown): unknown[] {
      return Array.from({ length: Number(length) }, () => (isNumeric ? 0 : blank));
    };
  }

  function loadType(written: string): object {
    const found = ask('locateClass', written) as [name: string, module: string] | null;
    if (!found) return arrayType(written);
    const [name, module] = found;
    const loaded =
      module === 'exceptions'
        ? core.use('java/exceptions').classOf(name)
        : ((core.use(`java/${module}` as keyof Modules) as Classes)[simpleName(name)] as object);
    if ('prototype' in loaded) addBeanProperties(loaded.prototype as object);
    classNames.set(loaded, name);
    return loaded;
  }

  function type(written: unknown): object {
    const name = text(written);
    const found = types.get(name) ?? loadType(name);
    types.set(name, found);
    return found;
  }

  /** By Java's convention, a name that begins with a capital is a class. */
  function packageOf(path: string): object {
    const describe = (): string => `[JavaPackage ${path}]`;
    const missing = (): object => type(path);
    const proxy = new Proxy(function () {}, {
      apply: missing,
      construct: missing,
      get(_, key) {
        if (key === Symbol.toPrimitive || key === 'toString' || key === 'toJSON') return describe;
        if (typeof key === 'symbol' || key === 'fileName') return undefined;
        const name = path ? `${path}.${key}` : key;
        return /^[A-Z]/.test(key) ? type(name) : packageOf(name);
      },
    });
    packageNames.set(proxy, path);
    return proxy;
  }

  function importInto(scope: object, source: unknown): void {
    const className = classNames.get(source);
    const packageName = typeof source === 'string' ? source : packageNames.get(source as object);
    if (!className && packageName === undefined) {
      throw new TypeError(`${String(source)} is neither a Java class nor a package`);
    }
    for (const name of className ? [className] : (ask('classesIn', packageName) as string[])) {
      const simple = simpleName(name);
      const isTaken = className ? KEPT_GLOBALS.includes(simple) : simple in scope;
      if (scope !== globalThis || !isTaken) libraries.defineLazily(scope, simple, () => type(name));
    }
  }

  function importGlobally(...sources: unknown[]): void {
    for (const source of sources) importInto(globalThis, source);
  }

  function toArray(items: unknown): unknown[] | null {
    return items === null ? null : Array.from(items as Iterable<unknown>);
  }

  function to(items: unknown, kind: unknown = ''): unknown {
    const name = classNames.get(kind) ?? text(kind);
    const array = toArray(items);
    if (/List$/.test(name)) return Reflect.construct(type('java.util.ArrayList') as Fn, [array]);
    if (/^(byte|short|int|long)\[/.test(name)) return array?.map(core.use('java/base').integer);
    return name === 'java.lang.String[]' ? array?.map(String) : array;
  }

  return {
    Java: { type, from: toArray, to },
    Packages: packageOf(''),
    java: packageOf('java'),
    javax: packageOf('javax'),
    org: packageOf('org'),
    com: packageOf('com'),
    importClass: importGlobally,
    importPackage: importGlobally,
    JavaImporter: function (...sources: unknown[]): object {
      const scope = {};
      for (const source of sources) importInto(scope, source);
      return scope;
    },
    load(name: unknown): void {
      if (name === 'nashorn:mozilla_compat.js') return;
      const advice = 'put the code in a note, and run it with ivr.exec';
      fail('UnsupportedOperationException', `load() cannot read ${String(name)}; ${advice}`);
    },
    print(...values: unknown[]): void {
      ask('log', values.map(String).join(' '));
    },
  };
}
