// The program behind one SQLite connection; see sqlite-link.ts.
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../../common/errors.js';
import type { Limits } from '../../../common/limits.js';
import { openSqlite, type SqliteDatabase } from '../../../common/sqlite.js';
import type { Cell, ColumnKind, Parameter, Query, SqlResult } from '../link.js';
import { RowCollector } from '../row-collector.js';

export type SqliteRequest = { open: string } | { query: Query; limits: Limits; maxRows: number };

export interface SqliteReply {
  result?: SqlResult;
  error?: string;
  inTransaction: boolean;
}

type Value = Cell | bigint | number;

/** ivrd's own deadline ends a wait for a lock. */
const LOCK_WAIT_MS = 2 ** 31 - 1;
const DECLARED_KINDS: [RegExp, ColumnKind][] = [
  [/bool/i, 'boolean'],
  [/datetime|timestamp/i, 'timestamp'],
  [/date/i, 'date'],
  [/time/i, 'time'],
  [/dec|numeric/i, 'decimal'],
  [/bigint/i, 'bigint'],
  [/int/i, 'integer'],
  [/char|clob|text/i, 'text'],
  [/real|floa|doub/i, 'double'],
];

/** If ivrd is killed during an endless query, only another thread can notice. */
const WATCHDOG = `setInterval(() => {
  if (process.ppid !== ${process.ppid}) process.kill(process.pid, 'SIGKILL');
}, 1000);`;

let database: SqliteDatabase | undefined;

function perform(request: SqliteRequest): SqlResult | undefined {
  if ('open' in request) {
    database?.close();
    database = openSqlite(request.open, { timeout: LOCK_WAIT_MS }).defaultSafeIntegers();
    return undefined;
  }
  if (!database) throw new Error('the database is not open');
  const { query, limits, maxRows } = request;
  const statement = database.prepare<unknown[], Value[]>(query.sql);
  const values = query.parameters.map(toSqlite);
  if (!statement.reader) {
    const { changes, lastInsertRowid } = statement.run(values);
    const hasInserted = changes > 0 && /\b(insert|replace)\b/i.test(query.sql);
    const insertIds = hasInserted ? [String(lastInsertRowid)] : [];
    return { columns: [], rows: [], rowsChanged: changes, insertIds };
  }

  const collector = new RowCollector(limits, maxRows);
  const samples: Value[] = [];
  for (const row of statement.raw().iterate(values)) {
    collector.add(row.map(toCell));
    row.forEach((value, index) => (samples[index] ??= value));
    if (collector.isFull) break;
  }
  const columns = statement.columns().map(({ name, column, table, type }, index) => ({
    label: name,
    name: column ?? name,
    table: table ?? '',
    kind: kindOf(type ?? '', samples[index]),
  }));
  const { rows } = collector;
  const isWrite = !statement.readonly && /\breturning\b/i.test(query.sql);
  return { columns, rows, rowsChanged: isWrite ? rows.length : undefined, insertIds: [] };
}

function toSqlite(value: Parameter): Value {
  if (typeof value === 'boolean') return BigInt(value);
  if (value instanceof Uint8Array) return Buffer.from(value);
  return typeof value === 'object' && value !== null ? value.decimal : value;
}

function toCell(value: Value): Cell {
  return typeof value === 'bigint' || typeof value === 'number' ? String(value) : value;
}

/** An expression has no declared type, so its first value decides. */
function kindOf(declared: string, sample: Value | undefined): ColumnKind {
  const kind = DECLARED_KINDS.find(([pattern]) => pattern.test(declared))?.[1];
  if (kind) return kind;
  if (typeof sample === 'bigint') return 'bigint';
  if (typeof sample === 'number') return 'double';
  return sample instanceof Uint8Array ? 'bytes' : 'text';
}

process.on('message', (request: SqliteRequest) => {
  const reply: SqliteReply = { inTransaction: false };
  try {
    reply.result = perform(request);
  } catch (error) {
    reply.error = messageOf(error);
  }
  reply.inTransaction = database?.inTransaction ?? false;
  if (process.connected) process.send?.(reply);
});
process.on('disconnect', () => {
  database?.close();
  process.exit();
});
// These reach the whole process group, while ivrd is still finishing its calls.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
new Worker(WATCHDOG, { eval: true, execArgv: [] }).unref();
