import type { Column, ColumnKind } from '../../services/sql/link.js';
import { HostObject, type HostMethods, type HostValue } from '../sandbox.js';
import { position } from './arguments.js';

/** From java.sql.Types. */
const TYPES: Record<ColumnKind, { code: number; name: string }> = {
  text: { code: 12, name: 'VARCHAR' },
  integer: { code: 4, name: 'INTEGER' },
  bigint: { code: -5, name: 'BIGINT' },
  decimal: { code: 3, name: 'DECIMAL' },
  double: { code: 8, name: 'DOUBLE' },
  boolean: { code: 16, name: 'BOOLEAN' },
  date: { code: 91, name: 'DATE' },
  time: { code: 92, name: 'TIME' },
  timestamp: { code: 93, name: 'TIMESTAMP' },
  bytes: { code: -3, name: 'VARBINARY' },
};

export function resultMetadataObject(columns: Column[]): HostObject {
  const at = (index: HostValue): Column =>
    columns[position('column', index, columns.length)] as Column;
  const methods: HostMethods = {
    immediate: {
      getColumnCount: () => columns.length,
      getColumnLabel: (index) => at(index).label,
      getColumnName: (index) => at(index).name,
      getTableName: (index) => at(index).table,
      getColumnType: (index) => TYPES[at(index).kind].code,
      getColumnTypeName: (index) => TYPES[at(index).kind].name,
    },
  };
  return new HostObject('ResultSetMetaData', methods, 'transient');
}
