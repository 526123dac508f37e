import type { Core } from '../types.js';

/** A JSONObject or a JSONArray. */
export interface Container {
  opt(key: unknown): unknown;
  get(key: unknown): unknown;
}

type Converter = (value: unknown) => unknown;

interface JsonValues {
  NULL: object;
  refuse: (message: string) => never;
  quote: (value: unknown) => string;
  /** What the host writes for an object that is no container. */
  scalarData: (value: object) => unknown;
  /** The integer that the host sent as digits, if this is one. */
  longIn: (value: object) => object | undefined;
  /** Gives a class `getX` and `optX`, for the scalar types and for `containers`. */
  addTypedGetters: (
    prototype: object,
    describe: (key: unknown) => string,
    containers: Record<string, Converter>,
  ) => void;
}

/** What org.json does with single values. */
export default function (core: Core): JsonValues {
  const DIGITS_KEY = '\0digits';
  const { ask, fail, text } = core.use('java/base');
  const refuse = (message: string): never => fail('org.json.JSONException', message);

  class Null {
    equals(other: unknown): boolean {
      return other === null || other === this;
    }
    toString(): string {
      return 'null';
    }
    toJSON(): null {
      return null;
    }
  }
  const NULL = new Null();

  /** Keeps every digit of an id that a number would round. */
  class Long {
    constructor(readonly digits: string) {}
    toString(): string {
      return this.digits;
    }
    toJSON(): string {
      return this.digits;
    }
  }

  const quote = (value: unknown): string => ask('quoteJson', text(value ?? '')) as string;

  function toNumber(value: unknown): number | undefined {
    if (typeof value === 'number') return value;
    const isNumeric = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text(value));
    return isNumeric ? Number(text(value)) : undefined;
  }

  function toWhole(value: unknown): number | undefined {
    const number = toNumber(value);
    return number && Math.trunc(number);
  }

  /** Each type's converter, which gives undefined for a misfit, its name, and its default. */
  const SCALARS: Record<string, [Converter, string, unknown]> = {
    String: [(value) => (typeof value === 'string' ? value : undefined), 'string', ''],
    Int: [toWhole, 'int', 0],
    Long: [(value) => (value instanceof Long ? value.digits : toWhole(value)), 'long', 0],
    Double: [toNumber, 'double', NaN],
    Boolean: [
      (value) => [true, false].find((flag) => String(flag) === text(value).toLowerCase()),
      'Boolean',
      false,
    ],
  };

  return {
    NULL,
    refuse,
    quote,
    scalarData(value) {
      if (value instanceof Long) return { [DIGITS_KEY]: value.digits };
      return value === NULL ? null : text(value);
    },
    longIn(value) {
      const digits: unknown = Reflect.get(value, DIGITS_KEY);
      return typeof digits === 'string' && /^-?\d+$/.test(digits) ? new Long(digits) : undefined;
    },
    addTypedGetters(prototype, describe, containers) {
      const types = { ...SCALARS };
      for (const [name, convert] of Object.entries(containers)) types[name] = [convert, name, null];
      for (const [name, [convert, word, usual]] of Object.entries(types)) {
        function get(this: Container, key: unknown): unknown {
          return convert(this.get(key)) ?? refuse(`${describe(key)} is not a ${word}.`);
        }
        function opt(this: Container, key: unknown, otherwise = usual): unknown {
          const value = this.opt(key);
          if (value === null || value === NULL) return otherwise;
          return name === 'String' ? text(value) : (convert(value) ?? otherwise);
        }
        Object.defineProperty(prototype, `get${name}`, { value: get });
        Object.defineProperty(prototype, `opt${name}`, { value: opt });
      }
    },
  };
}
