import { UserError } from '../common/errors.js';
import { HostObject, type HostValue } from '../scripting/sandbox.js';

function shown(value: HostValue): string {
  if (value instanceof HostObject) return `a ${value.className}`;
  return typeof value === 'object' || typeof value === 'string'
    ? JSON.stringify(value)
    : `${value}`;
}

function isAbsent(value: HostValue): value is null | undefined {
  return value === null || value === undefined;
}

function mistake(name: string, wanted: string, value: HostValue): UserError {
  if (value === undefined) return new UserError(`${name} is missing`);
  return new UserError(`${name} must be ${wanted}, not ${shown(value)}`);
}

// Scripts pass strings where the guide has numbers or booleans, and numbers where it has strings.
// An argument without `otherwise` is required.

export function text(name: string, value: HostValue, otherwise?: string): string {
  if (isAbsent(value) && otherwise !== undefined) return otherwise;
  if (isAbsent(value) || typeof value === 'object') throw mistake(name, 'a string', value);
  return String(value);
}

/** `10,000` is read as the guide writes it. */
export function integer(name: string, value: HostValue, otherwise?: number): number {
  if ((isAbsent(value) || value === '') && otherwise !== undefined) return otherwise;
  if (typeof value === 'number' && !Number.isNaN(value)) return Math.trunc(value);
  if (typeof value === 'string' && /^[-+]?(\d+|\d{1,3}(,\d{3})+)(\.\d*)?$/.test(value.trim())) {
    return Math.trunc(Number(value.replaceAll(',', '')));
  }
  throw mistake(name, 'a number', value);
}

export function flag(name: string, value: HostValue, otherwise: boolean): boolean {
  if (isAbsent(value) || value === '') return otherwise;
  const word = typeof value === 'object' ? '' : String(value).trim().toLowerCase();
  if (['true', 'yes', 'on', '1'].includes(word)) return true;
  if (['false', 'no', 'off', '0'].includes(word)) return false;
  throw mistake(name, 'true or false', value);
}

/** DTMF characters, such as the terminators of an input. */
export function keys(name: string, value: HostValue): string {
  return text(name, value, '').toUpperCase();
}

export function textMap(name: string, value: HostValue): Record<string, string> {
  if (isAbsent(value) || value === '') return {};
  if (typeof value !== 'object' || Array.isArray(value) || value instanceof HostObject) {
    throw mistake(name, 'an object', value);
  }
  const entries = Object.entries(value).map(([key, item]) => [key, asMessage(item)] as const);
  return Object.fromEntries(entries);
}

/** Any value, as a logger prints it. */
export function asMessage(value: HostValue): string {
  return typeof value === 'string' ? value : shown(value);
}
