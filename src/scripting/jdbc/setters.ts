import { UserError } from '../../common/errors.js';
import type { Dialect, Parameter } from '../../services/sql/link.js';
import type { HostValue } from '../sandbox.js';
import { momentText, readMoment, type MomentKind } from './moments.js';
import { double, plainDecimal, truth, wholeNumber } from './numbers.js';
import { exactValueOf, scalarText } from './value-objects.js';

type Setter = (value: HostValue, dialect: Dialect) => Parameter;

/** How a script's Date reaches the host. */
const DATE_AS_JSON = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

function integer(bits: number): Setter {
  return (value) => {
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      throw new UserError(`${value} may have been rounded; pass so large an integer as a string`);
    }
    return wholeNumber(scalarText(value), bits);
  };
}

function moment(kind: MomentKind): Setter {
  return (value, dialect) => {
    const read = readMoment(scalarText(value), kind);
    // Only PostgreSQL takes an offset, and it ignores it for a column without a zone.
    const offset = dialect === 'postgresql' && kind === 'timestamp' ? read.offset : '';
    return momentText(read, kind) + offset;
  };
}

function decimal(value: HostValue): Parameter {
  return { decimal: plainDecimal(scalarText(value)) };
}

function bytes(value: HostValue): Parameter {
  if (typeof value === 'string') return Buffer.from(value);
  if (Array.isArray(value) && value.every(Number.isInteger)) return Buffer.from(value as number[]);
  throw new UserError('bytes must be an array of integers');
}

function setObject(value: HostValue, dialect: Dialect): Parameter {
  const kind = exactValueOf(value)?.kind;
  if (kind) return kind === 'decimal' ? decimal(value) : moment(kind)(value, dialect);
  if (Array.isArray(value)) return bytes(value);
  if (typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value;
  const text = scalarText(value);
  return DATE_AS_JSON.test(text) ? moment('timestamp')(text, dialect) : text;
}

/** PreparedStatement's setters, for values other than null. */
export const SETTERS: Record<string, Setter> = {
  setNull: () => null,
  setString: scalarText,
  setNString: scalarText,
  setByte: integer(8),
  setShort: integer(16),
  setInt: integer(32),
  setLong: integer(64),
  setFloat: (value) => double(scalarText(value)),
  setDouble: (value) => double(scalarText(value)),
  setBoolean: (value) => truth(scalarText(value)),
  setBigDecimal: decimal,
  setDate: moment('date'),
  setTime: moment('time'),
  setTimestamp: moment('timestamp'),
  setBytes: bytes,
  setObject,
};
