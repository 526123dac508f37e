import { messageOf, UserError } from '../../common/errors.js';
import { plain } from '../../services/sql/connection.js';
import type { Dialect, Parameter } from '../../services/sql/link.js';
import { translateJdbc } from '../../services/sql/placeholders.js';
import type { ImmediateMethod } from '../sandbox.js';
import { position, sqlText } from './arguments.js';
import { wantedKeys, type WantedKeys } from './execution.js';
import { SETTERS } from './setters.js';
import type { CommandSource } from './statement.js';

/** A Statement gets its SQL with each call. */
export const PLAIN_SOURCE: CommandSource = {
  className: 'Statement',
  command: (sql, keys) => ({ query: plain(sqlText(sql)), keys: wantedKeys(keys) }),
  methods: {},
};

export function preparedSource(source: string, dialect: Dialect, keys: WantedKeys): CommandSource {
  const { sql, count } = translateJdbc(source, dialect);
  const values = new Map<number, Parameter>();

  const methods: Record<string, ImmediateMethod> = { clearParameters: () => values.clear() };
  for (const [name, convert] of Object.entries(SETTERS)) {
    methods[name] = (number, value) => {
      const index = position('parameter', number, count);
      try {
        values.set(index, value === null || value === undefined ? null : convert(value, dialect));
      } catch (error) {
        throw new UserError(`${name}(${index + 1}): ${messageOf(error)}`, { cause: error });
      }
    };
  }

  function parameter(_: unknown, index: number): Parameter {
    const value = values.get(index);
    if (value === undefined) throw new UserError(`parameter ${index + 1} has not been set`);
    return value;
  }

  return {
    className: 'PreparedStatement',
    command(otherSql) {
      if (otherSql !== undefined) throw new UserError('a PreparedStatement takes no other SQL');
      return { query: { sql, parameters: Array.from({ length: count }, parameter) }, keys };
    },
    methods,
  };
}
