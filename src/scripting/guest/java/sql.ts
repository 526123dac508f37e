import type { Core } from '../types.js';
import type { Classes } from './types.js';

/** The constants of java.sql, and its dates, which are the host objects that JDBC itself gives. */
export default function (core: Core): Classes {
  const { ask, fail, text } = core.use('java/base');

  function standingFor(owner: object, ...classNames: string[]): object {
    const isInstance = (value: unknown): boolean =>
      classNames.includes(core.hostObjects.get(value as object)?.className ?? '');
    return Object.defineProperty(owner, Symbol.hasInstance, { value: isInstance });
  }

  function momentClass(className: string, form: RegExp): object {
    const kind = className.toLowerCase();
    function Moment(time: unknown): unknown {
      return ask('momentObject', String(core.use('java/regions').timeOf(time)), kind);
    }
    function valueOf(value: unknown): unknown {
      const written = text(value).trim();
      if (!form.test(written)) fail('IllegalArgumentException', `"${written}" is no ${kind}`);
      return ask('momentObject', written.replace(/(?<![.\d])\d(?!\d)/g, '0$&'), kind);
    }
    return standingFor(Object.assign(Moment, { valueOf }), className);
  }

  const keys = { RETURN_GENERATED_KEYS: 1, NO_GENERATED_KEYS: 2 };
  const isolation = {
    TRANSACTION_NONE: 0,
    TRANSACTION_READ_UNCOMMITTED: 1,
    TRANSACTION_READ_COMMITTED: 2,
    TRANSACTION_REPEATABLE_READ: 4,
    TRANSACTION_SERIALIZABLE: 8,
  };
  const cursors = {
    TYPE_FORWARD_ONLY: 1003,
    TYPE_SCROLL_INSENSITIVE: 1004,
    TYPE_SCROLL_SENSITIVE: 1005,
    CONCUR_READ_ONLY: 1007,
  };

  return {
    Date: momentClass('Date', /^\d{4}-\d\d?-\d\d?$/),
    Time: momentClass('Time', /^\d\d?:\d\d?:\d\d?$/),
    Timestamp: momentClass('Timestamp', /^\d{4}-\d\d?-\d\d? \d\d?:\d\d?:\d\d?(\.\d{1,9})?$/),
    Connection: standingFor(isolation, 'Connection'),
    Statement: standingFor({ ...keys }, 'Statement', 'PreparedStatement'),
    PreparedStatement: standingFor({ ...keys }, 'PreparedStatement'),
    ResultSet: standingFor(cursors, 'ResultSet'),
    Types: {
      ...{ NULL: 0, OTHER: 1111, BIT: -7, BOOLEAN: 16 },
      ...{ TINYINT: -6, SMALLINT: 5, INTEGER: 4, BIGINT: -5 },
      ...{ FLOAT: 6, REAL: 7, DOUBLE: 8, NUMERIC: 2, DECIMAL: 3 },
      ...{ CHAR: 1, VARCHAR: 12, LONGVARCHAR: -1, NCHAR: -15, NVARCHAR: -9, CLOB: 2005 },
      ...{ BINARY: -2, VARBINARY: -3, LONGVARBINARY: -4, BLOB: 2004 },
      ...{ DATE: 91, TIME: 92, TIMESTAMP: 93, TIMESTAMP_WITH_TIMEZONE: 2014 },
    },
  };
}
