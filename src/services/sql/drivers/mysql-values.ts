import mysql, { type FieldPacket, type ResultSetHeader } from 'mysql2';
import type { Cell, Column, ColumnKind, Parameter } from '../link.js';

export type MysqlValue = string | number | Buffer | null;

const { Types, TypedParameter } = mysql;
const BINARY_CHARSET = 63;
const KINDS = new Map<number | undefined, ColumnKind>([
  [Types.TINY, 'integer'],
  [Types.SHORT, 'integer'],
  [Types.INT24, 'integer'],
  [Types.LONG, 'integer'],
  [Types.YEAR, 'integer'],
  [Types.LONGLONG, 'bigint'],
  [Types.BIT, 'bigint'],
  [Types.DECIMAL, 'decimal'],
  [Types.NEWDECIMAL, 'decimal'],
  [Types.FLOAT, 'double'],
  [Types.DOUBLE, 'double'],
  [Types.DATE, 'date'],
  [Types.TIME, 'time'],
  [Types.DATETIME, 'timestamp'],
  [Types.TIMESTAMP, 'timestamp'],
  [Types.JSON, 'text'],
]);

export function toColumn(field: FieldPacket): Column {
  const { name: label, orgName, orgTable } = field;
  return { label, name: orgName || label, table: orgTable, kind: kindOf(field) };
}

function kindOf({ columnType, columnLength, characterSet }: FieldPacket): ColumnKind {
  const isFlag = columnLength === 1 && (columnType === Types.TINY || columnType === Types.BIT);
  if (isFlag) return 'boolean';
  return KINDS.get(columnType) ?? (characterSet === BINARY_CHARSET ? 'bytes' : 'text');
}

export function toCell(value: MysqlValue, field: FieldPacket | undefined): Cell {
  if (typeof value === 'number') {
    return String(field?.columnType === Types.FLOAT ? shortestFloat(value) : value);
  }
  if (value instanceof Buffer && field?.columnType === Types.BIT) {
    return BigInt(`0x0${value.toString('hex')}`).toString();
  }
  return value;
}

/** A prepared statement gives the FLOAT 1.1 as 1.100000023841858. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === Math.fround(value)) return shorter;
  }
  return value;
}

/** Sent as text, an exact number would be compared and added as a double. */
export function toMysql(value: Parameter): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (typeof value === 'bigint') {
    const fits = BigInt.asIntN(64, value) === value;
    return fits ? TypedParameter.LONGLONG(value) : TypedParameter.NEWDECIMAL(String(value));
  }
  if (typeof value === 'object' && value !== null) return TypedParameter.NEWDECIMAL(value.decimal);
  return value;
}

/** How many rows got a number. `affectedRows` would count an updated duplicate twice. */
export function insertedRows({ insertId, info }: ResultSetHeader): number {
  if (Number(insertId) === 0) return 0;
  const [, records = 1, duplicates = 0] = /Records: (\d+)\s+Duplicates: (\d+)/.exec(info) ?? [];
  return Math.max(1, Number(records) - Number(duplicates));
}
