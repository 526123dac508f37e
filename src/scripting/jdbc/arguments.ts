import { UserError } from '../../common/errors.js';
import type { HostValue } from '../sandbox.js';
import { truth, wholeNumber } from './numbers.js';
import { scalarText } from './value-objects.js';

export function integer(value: HostValue): number {
  return Number(wholeNumber(scalarText(value), 32));
}

export function flag(value: HostValue): boolean {
  return truth(scalarText(value));
}

export function count(name: string, value: HostValue): number {
  const number = integer(value);
  if (number < 0) throw new UserError(`${name} cannot be negative`);
  return number;
}

/** JDBC counts from 1. The result counts from 0. */
export function position(what: string, value: HostValue, total: number): number {
  const number = integer(value);
  if (number >= 1 && number <= total) return number - 1;
  throw new UserError(`there is no ${what} ${number}; they count from 1, and there are ${total}`);
}

export function sqlText(value: HostValue): string {
  if (typeof value === 'string' && value.trim()) return value;
  throw new UserError('the SQL must be a string that is not empty');
}
