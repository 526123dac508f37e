import { messageOf } from '../common/errors.js';
import { HostObject } from './sandbox.js';
import type { HostValue } from './sandbox.js';

/**
 * A value as JSON. What JSON lacks is a tagged array: `u` undefined, `n` a number as text, `a` an
 * array, `o` an object's keys and values, `h` a host object, and `x` an error to throw. Towards the
 * guest, `j` is data that is all JSON, which QuickJS reads natively and so far faster.
 */
export type Wire = null | boolean | number | string | Wire[] | ['j', HostValue];

export function encodeError(error: unknown): Wire {
  return ['x', error instanceof Error ? error.name : 'Error', messageOf(error)];
}

export function isLastingObject(wire: Wire): boolean {
  return Array.isArray(wire) && wire[0] === 'h' && wire.at(-1) === 'lasting';
}

function isJson(value: HostValue): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value !== 'object' || value === null) return value !== undefined;
  if (value instanceof HostObject) return false;
  return (Array.isArray(value) ? Array.from(value) : Object.values(value)).every(isJson);
}

interface Lent {
  object: HostObject;
  id: number;
  timesSent: number;
}

/** Copies values to and from one sandbox, and keeps the host objects that it has been given. */
export class HostValues {
  private readonly byId = new Map<unknown, Lent>();
  private readonly byObject = new Map<HostObject, Lent>();
  private nextId = 0;

  object(id: unknown): HostObject {
    const object = this.byId.get(id)?.object;
    if (!object) throw new TypeError('this is not an object of the host');
    return object;
  }

  /** The guest has let go of an object. It stays if it has been sent again meanwhile. */
  forget(id: unknown, timesReceived: number): void {
    const lent = this.byId.get(id);
    if (!lent) return;
    lent.timesSent -= timesReceived;
    if (lent.timesSent > 0) return;
    this.byId.delete(id);
    this.byObject.delete(lent.object);
  }

  encode(value: HostValue): Wire {
    if (value === undefined) return ['u'];
    if (Object.is(value, -0)) return ['n', '-0'];
    if (typeof value === 'number' && !Number.isFinite(value)) return ['n', String(value)];
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof HostObject) return this.encodeHostObject(value);
    if (isJson(value)) return ['j', value];
    if (Array.isArray(value)) return ['a', ...Array.from(value, (item) => this.encode(item))];
    return ['o', ...Object.entries(value).flatMap(([key, item]) => [key, this.encode(item)])];
  }

  /** The guest is not trusted to send a well-formed value. */
  decode(wire: unknown): HostValue {
    if (typeof wire !== 'object' || wire === null) return wire as HostValue;
    const [tag, ...rest] = Array.isArray(wire) ? (wire as unknown[]) : [];
    switch (tag) {
      case 'u':
        return undefined;
      case 'n':
        return Number(rest[0]);
      case 'h':
        return this.object(rest[0]);
      case 'a':
        return rest.map((item) => this.decode(item));
      case 'o':
        return this.decodeObject(rest);
      default:
        throw new TypeError('the script sent a malformed value');
    }
  }

  private decodeObject(keysAndValues: unknown[]): HostValue {
    const entries: [string, HostValue][] = [];
    for (let index = 0; index < keysAndValues.length; index += 2) {
      entries.push([String(keysAndValues[index]), this.decode(keysAndValues[index + 1])]);
    }
    return Object.fromEntries(entries);
  }

  private encodeHostObject(object: HostObject): Wire {
    const { immediate = {}, blocking = {}, inSandbox = {} } = object.methods;
    const methods = [Object.keys(immediate), Object.keys(blocking), Object.entries(inSandbox)];
    return ['h', this.lend(object), object.className, ...methods, object.lifetime];
  }

  private lend(object: HostObject): number {
    const lent = this.byObject.get(object) ?? { object, id: this.nextId++, timesSent: 0 };
    lent.timesSent++;
    this.byObject.set(object, lent);
    this.byId.set(lent.id, lent);
    return lent.id;
  }
}
