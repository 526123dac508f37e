import type { Session } from '../database/connection.js';
import type { TableName } from '../definition-tables.js';

/** A table that still has the same stamp has not changed; one with no stamp may have. */
export type Stamps = Partial<Record<TableName, string>>;

export interface StampReader {
  /** On an idle database this costs the same however many rows there are. */
  read(session: Session): Promise<Stamps>;
  /** Covers at least every edit that the open transaction can see. */
  readInTransaction(session: Session): Promise<Stamps>;
}

export function mayHaveChanged(table: TableName, known: Stamps, current: Stamps): boolean {
  return current[table] === undefined || current[table] !== known[table];
}
