import { UserError } from '../../common/errors.js';
import { HostObject, type HostMethods, type HostValue } from '../sandbox.js';
import { epochMillis, momentText, readMoment, type MomentKind } from './moments.js';
import { compareDecimals, exactInteger, plainDecimal, scaleOf, wholeNumber } from './numbers.js';

export interface ExactValue {
  kind: 'decimal' | MomentKind;
  text: string;
}

const CLASS_NAMES = { date: 'Date', time: 'Time', timestamp: 'Timestamp' };
const exactValues = new WeakMap<HostObject, ExactValue>();

/** What a BigDecimal, Date, Time or Timestamp from a result set holds. */
export function exactValueOf(value: HostValue): ExactValue | undefined {
  return value instanceof HostObject ? exactValues.get(value) : undefined;
}

/** A scalar, or one of this file's objects, as text. */
export function scalarText(value: HostValue): string {
  if (typeof value !== 'object' && value !== undefined) return String(value);
  const exact = exactValueOf(value);
  if (!exact) throw new UserError('the value must be a string, a number, a boolean or a date');
  return exact.text;
}

export function decimalObject(source: string): HostObject {
  const text = plainDecimal(source);
  const compareTo = (other: HostValue): number =>
    compareDecimals(text, plainDecimal(scalarText(other)));
  const methods: HostMethods = {
    immediate: {
      toString: () => text,
      toPlainString: () => text,
      toJSON: () => text,
      doubleValue: () => Number(text),
      intValue: () => Number(wholeNumber(text, 32)),
      longValue: () => exactInteger(wholeNumber(text, 64)),
      scale: () => scaleOf(text),
      signum: () => compareTo(0),
      compareTo,
      equals: (other) => exactValueOf(other)?.text === text,
    },
  };
  const object = new HostObject('BigDecimal', methods, 'transient');
  exactValues.set(object, { kind: 'decimal', text });
  return object;
}

export function momentObject(source: string, kind: MomentKind): HostObject {
  const moment = readMoment(source, kind);
  const text = momentText(moment, kind);
  const exact = kind === 'timestamp' ? text + moment.offset : text;
  // Java prints a Timestamp with at least one decimal, and a Time with none.
  const printed = {
    date: text,
    time: moment.time,
    timestamp: moment.fraction ? text : `${text}.0`,
  };
  const getTime = (): number => epochMillis(moment, kind);
  const compareTo = (other: HostValue): number =>
    Math.sign(getTime() - epochMillis(readMoment(scalarText(other), kind), kind));
  const methods: HostMethods = {
    immediate: {
      toString: () => printed[kind],
      toJSON: () => printed[kind],
      getTime,
      getNanos: () => Number(moment.fraction.padEnd(9, '0').slice(0, 9)),
      compareTo,
      before: (other) => compareTo(other) < 0,
      after: (other) => compareTo(other) > 0,
      equals: (other) => exactValueOf(other)?.text === exact,
    },
  };
  const object = new HostObject(CLASS_NAMES[kind], methods, 'transient');
  exactValues.set(object, { kind, text: exact });
  return object;
}
