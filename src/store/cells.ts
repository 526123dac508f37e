import { DEFAULT_TENANT, foldName } from '../common/tenant.js';

// People fill these tables with any SQL client, and SQLite stores any value in any column.

export type RawRow = Record<string, unknown>;

/** The text as written. A BLOB is read as UTF-8, and an editor's byte order mark is dropped. */
export function textOf(cell: unknown): string {
  if (cell instanceof Uint8Array) return new TextDecoder().decode(cell);
  if (typeof cell === 'string') return cell.replace(/^\uFEFF/, '');
  return typeof cell === 'number' || typeof cell === 'bigint' ? String(cell) : '';
}

export function optionalTextOf(cell: unknown): string | undefined {
  return textOf(cell) || undefined;
}

export function nameOf(cell: unknown): string {
  return textOf(cell).trim();
}

export function optionalNameOf(cell: unknown): string | undefined {
  return nameOf(cell) || undefined;
}

/** SQLite stores 2020 as "2020.0" when a client binds it as a floating-point number. */
export function phoneNumberOf(cell: unknown): string {
  return nameOf(cell).replace(/^(\d+)\.0$/, '$1');
}

export function tenantOf(cell: unknown): string {
  return nameOf(cell) || DEFAULT_TENANT;
}

/** Anything but a clear no is yes. */
export function isNotNo(cell: unknown): boolean {
  return !/^(0|0\.0|n|no|f|false|off)$/i.test(nameOf(cell));
}

/** The same for all spellings of the same names. */
export function keyOf(...names: string[]): string {
  return JSON.stringify(names.map(foldName));
}
