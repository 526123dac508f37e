import type { Database, Statement } from 'better-sqlite3';
import { keyOf, nameOf, tenantOf, type RawRow } from '../cells.js';
import type { Session } from '../database/connection.js';
import { inTransaction } from '../database/transaction.js';
import type { Value } from './values.js';

const MIB = 1024 * 1024;
const PREPARED = new WeakMap<Database, Map<JournalTable, Statement>>();

export type Row = Record<string, Value>;

export interface JournalTable {
  name: string;
  /** A row with the same key is updated, so writing a batch again after a failure adds nothing. */
  key: string[];
  updated: string[];
  /** How much may wait for the database. Each table has its own, so traces crowd nothing out. */
  bufferBytes: number;
  beforeWrite?: (session: Session, rows: Row[]) => Promise<void>;
}

export const CALLS: JournalTable = {
  name: 'calls',
  key: ['id'],
  updated: ['answered_at', 'ended_at', 'outcome'],
  bufferBytes: 32 * MIB,
};

export const CALL_EVENTS: JournalTable = {
  name: 'call_events',
  key: ['call_id', 'seq'],
  updated: ['type'],
  bufferBytes: 32 * MIB,
};

export const VOICEMAILS: JournalTable = {
  name: 'voicemails',
  key: ['id'],
  updated: ['file'],
  bufferBytes: 8 * MIB,
};

export const PROMPTS: JournalTable = {
  name: 'prompts',
  key: ['tenant', 'language', 'name'],
  updated: ['name', 'description', 'file', 'duration_ms', 'created_at'],
  bufferBytes: 8 * MIB,
  beforeWrite: deleteEarlierPrompts,
};

export function promptKey(row: RawRow): string {
  return keyOf(tenantOf(row.tenant), nameOf(row.language), nameOf(row.name));
}

/** The unique index is not enough, because SQLite knows the case of ASCII letters only. */
async function deleteEarlierPrompts(session: Session, rows: Row[]): Promise<void> {
  const keys = new Set(rows.map(promptKey));
  for (const row of await session.query<RawRow>('SELECT id, tenant, language, name FROM prompts')) {
    if (keys.has(promptKey(row))) await session.query('DELETE FROM prompts WHERE id = ?', [row.id]);
  }
}

/** All or nothing. All the rows of a table must have the same columns, in the same order. */
export async function writeRows(session: Session, table: JournalTable, rows: Row[]): Promise<void> {
  const upsert = session.dialect === 'mysql' ? upsertInMysql : upsertInSqlite;
  // One statement needs no transaction, and a COMMIT would make live reload look closer.
  if (session.dialect === 'mysql' && !table.beforeWrite) return upsert(session, table, rows);

  await inTransaction(session, 'write', async () => {
    await table.beforeWrite?.(session, rows);
    await upsert(session, table, rows);
  });
}

async function upsertInMysql(session: Session, table: JournalTable, rows: Row[]): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  // A statement that we gave up on may still run later, and must not undo a call's end.
  const updates = table.updated.map((column) => `${column} = IFNULL(VALUES(${column}), ${column})`);
  await session.query(
    `INSERT INTO ${table.name} (${columns.join(', ')}) VALUES ?
     ON DUPLICATE KEY UPDATE ${updates.join(', ')}`,
    [rows.map((row) => Object.values(row))],
  );
}

/**
 * Row by row, since there are no round trips to save. Straight to the driver, because TypeORM's
 * work for each statement costs as much as SQLite's.
 */
async function upsertInSqlite(session: Session, table: JournalTable, rows: Row[]): Promise<void> {
  const database = (await session.runner.connect()) as Database;
  const statements = PREPARED.get(database) ?? new Map<JournalTable, Statement>();
  const statement = statements.get(table) ?? database.prepare(sqliteUpsert(table, rows));
  PREPARED.set(database, statements.set(table, statement));
  for (const row of rows) statement.run(Object.values(row));
}

function sqliteUpsert(table: JournalTable, rows: Row[]): string {
  const columns = Object.keys(rows[0] ?? {});
  const marks = columns.map(() => '?');
  const updates = table.updated.map((column) => `${column} = excluded.${column}`);
  return `INSERT INTO ${table.name} (${columns.join(', ')}) VALUES (${marks.join(', ')})
    ON CONFLICT (${table.key.join(', ')}) DO UPDATE SET ${updates.join(', ')}`;
}
