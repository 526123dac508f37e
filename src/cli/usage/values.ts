import { InvalidArgumentError } from 'commander';
import { DateTime } from 'luxon';
import { isTenantName } from '../../common/tenant.js';
import { isEncoding } from '../../common/text.js';

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function collectKeys(value: string, earlier?: string[]): string[] {
  if (!/^\^?[0-9A-D*#]*$/i.test(value)) {
    throw new InvalidArgumentError('Keys are 0-9, A-D, * and #, with ^ in front to interrupt.');
  }
  return collect(value.toUpperCase(), earlier);
}

export function parseTime(value: string): number {
  const time = DateTime.fromISO(value);
  if (!time.isValid) throw new InvalidArgumentError('Write it like 2026-12-31T09:30:00+09:00.');
  return time.toMillis();
}

export function parseTenant(value: string): string {
  if (isTenantName(value)) return value;
  throw new InvalidArgumentError('A tenant has up to 64 letters, digits and . _ -');
}

export function parseEncoding(value: string): string {
  if (isEncoding(value)) return value;
  throw new InvalidArgumentError('Name a code page, such as shift_jis or windows-1252.');
}

export function parseDays(value: string): number {
  if (/^[1-9]\d{0,3}$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number of days, from 1 to 9999.');
}
