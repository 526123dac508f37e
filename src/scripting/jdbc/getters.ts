import { cellText, type Cell, type ColumnKind } from '../../services/sql/link.js';
import type { HostValue } from '../sandbox.js';
import { double, exactInteger, isDecimal, truth, wholeNumber } from './numbers.js';
import { decimalObject, momentObject } from './value-objects.js';

type Read = (text: string, kind: ColumnKind) => HostValue;
type Getter = (cell: Cell, kind: ColumnKind) => HostValue;

function getter(read: Read, ifNull: HostValue = null): Getter {
  return (cell, kind) => {
    const text = cellText(cell);
    return text === null ? ifNull : read(text, kind);
  };
}

/** PostgreSQL's booleans arrive as `t` and `f`. */
function numeric(read: (text: string) => HostValue): Getter {
  return getter((text, kind) => {
    const isWord = kind === 'boolean' && !isDecimal(text);
    return read(isWord ? String(Number(truth(text))) : text);
  }, 0);
}

function integer(bits: number): Getter {
  return numeric((text) => exactInteger(wholeNumber(text, bits)));
}

/** Java's bytes are signed. */
function getBytes(cell: Cell): HostValue {
  return cell === null ? null : [...new Int8Array(Buffer.from(cell))];
}

/** A SQLite column can hold any value, whatever its declared type. */
function naturalValue(text: string, kind: ColumnKind): HostValue {
  if (kind === 'text' || kind === 'bytes') return text;
  if (kind === 'boolean') return truth(text);
  if (kind === 'date' || kind === 'time' || kind === 'timestamp') return momentObject(text, kind);
  if (!isDecimal(text)) return text;
  if (kind === 'decimal') return decimalObject(text);
  return kind !== 'double' && /^-?\d+$/.test(text) ? exactInteger(BigInt(text)) : Number(text);
}

/** ResultSet's getters, with what JDBC gives for NULL. */
export const GETTERS: Record<string, Getter> = {
  getString: cellText,
  getNString: cellText,
  getByte: integer(8),
  getShort: integer(16),
  getInt: integer(32),
  getLong: integer(64),
  getFloat: numeric(double),
  getDouble: numeric(double),
  getBoolean: getter(truth, false),
  getBigDecimal: getter(decimalObject),
  getDate: getter((text) => momentObject(text, 'date')),
  getTime: getter((text) => momentObject(text, 'time')),
  getTimestamp: getter((text) => momentObject(text, 'timestamp')),
  getBytes,
  getObject: (cell, kind) =>
    cell instanceof Uint8Array ? getBytes(cell) : getter(naturalValue)(cell, kind),
};
