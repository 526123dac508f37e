import type { Core, Steps, Wire } from './types.js';

interface Data {
  encode(value: unknown): string;
  encodeResult(value: unknown): Steps<string>;
  decode(wire: Wire & unknown[]): unknown;
}

/** Copies arrays, objects and odd numbers to and from the host; see `host-values.ts`. */
export default function (core: Core): Data {
  const DEEPEST = 64;

  function refuse(reason: string): never {
    throw core.use('errors').locate(new TypeError(`cannot pass data that ${reason}`));
  }

  function encodeObject(value: object, parents: object[]): string {
    if (parents.includes(value)) refuse('is circular');
    if (parents.length >= DEEPEST) refuse(`is nested more than ${DEEPEST} deep`);
    const isList = Array.isArray(value);
    let text = isList ? '["a"' : '["o"';
    parents.push(value);
    if (isList) {
      for (const item of value) text += ',' + encode(item, parents);
    } else {
      for (const key of Object.keys(value)) {
        const item = (value as Record<string, unknown>)[key];
        if (typeof item !== 'function') {
          text += ',' + core.encode(key) + ',' + encode(item, parents);
        }
      }
    }
    parents.pop();
    return text + ']';
  }

  function simplify(value: object): unknown {
    if (core.hostObjects.has(value)) return value;
    if ('toJSON' in value && typeof value.toJSON === 'function') {
      return (value as { toJSON(): unknown }).toJSON();
    }
    if (value instanceof Error) return String(value);
    const isBoxed = value instanceof String || value instanceof Number || value instanceof Boolean;
    return isBoxed ? value.valueOf() : value;
  }

  function encode(original: unknown, parents: object[] = []): string {
    const value = typeof original === 'object' && original !== null ? simplify(original) : original;
    switch (typeof value) {
      case 'number':
        if (1 / value > 0) return core.encode(value);
        return `["n","${Object.is(value, -0) ? '-0' : value}"]`;
      case 'bigint':
      case 'symbol':
        return core.encode(value.toString());
      case 'function':
        return core.encode(undefined);
      case 'object': {
        if (value === null) return 'null';
        const host = core.hostObjects.get(value);
        return host ? `["h",${host.id}]` : encodeObject(value, parents);
      }
      default:
        return core.encode(value);
    }
  }

  /** An async entry function's error would otherwise be lost in its promise. */
  function* encodeResult(value: unknown): Steps<string> {
    if (!(value instanceof Promise)) return encode(value);
    let finish = (): string => encode(undefined);
    value.then(
      (result: unknown) => (finish = () => encode(result)),
      (error: unknown) =>
        (finish = () => {
          throw error;
        }),
    );
    // The host runs promise jobs between turns.
    yield core;
    return finish();
  }

  function decode([tag, ...rest]: Wire & unknown[]): unknown {
    if (tag === 'n') return Number(rest[0]);
    if (tag === 'a') return rest.map((item) => core.decode(item as Wire));
    if (tag === 'x') {
      const [name, message] = rest as [string, string];
      if (name.includes('.')) throw core.use('java/exceptions').create(name, message);
      const kind =
        [TypeError, RangeError, SyntaxError].find((known) => known.name === name) ?? Error;
      throw core.use('errors').locate(new kind(message));
    }
    const entries: [string, unknown][] = [];
    for (let index = 0; index < rest.length; index += 2) {
      entries.push([rest[index] as string, core.decode(rest[index + 1] as Wire)]);
    }
    return Object.fromEntries(entries);
  }

  return { encode, encodeResult, decode };
}
