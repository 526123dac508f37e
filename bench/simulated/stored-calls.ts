/** Fills `calls` as traffic would: random ids, in the order of time, with one event for each. */
import { createConnection } from 'mysql2/promise';
import { openSqlite } from '../../src/common/sqlite.js';

export const CALLS_AN_EXTENSION = 100;
const CALLS_A_CALLER = 20;
/** A million calls then go back less than a month, and retention leaves them alone. */
export const SECONDS_APART = 2;
export const FIRST_CALLER = 2_000_000_000;

interface Dialect {
  numbers: string;
  uuid: string;
  time: string;
}

function statements(count: number, { numbers, uuid, time }: Dialect): string[] {
  const outcome = `CASE WHEN n % 97 = 0 THEN 'failed' WHEN n % 7 = 0 THEN 'transferred'
    WHEN n % 3 = 0 THEN 'caller-hung-up' ELSE 'completed' END`;
  return [
    `INSERT INTO calls (id, extension, caller, switch, switch_call_id, started_at, answered_at, ended_at, outcome)
     SELECT ${uuid}, n % ${count / CALLS_AN_EXTENSION}, ${FIRST_CALLER} + n * 7919 % ${count / CALLS_A_CALLER},
       'simulator', ${uuid}, ${time}, ${time}, ${time}, ${outcome} FROM (${numbers}) AS numbers`,
    `INSERT INTO call_events (call_id, seq, occurred_at, type, data)
     SELECT id, 1, '2026-01-01 00:00:00.000', 'answer', '{}' FROM calls ORDER BY id`,
  ];
}

export function storeCallsInSqlite(file: string, count: number): void {
  const hex = (bytes: number): string => `hex(randomblob(${bytes}))`;
  const database = openSqlite(file);
  try {
    database.pragma('cache_size = -1000000');
    const dialect = {
      numbers: `WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < ${count})
        SELECT n FROM up`,
      uuid: `lower(${[4, 2, 2, 2, 6].map(hex).join(" || '-' || ")})`,
      time: `strftime('%Y-%m-%d %H:%M:%f', 'now', ((n - ${count}) * ${SECONDS_APART}) || ' seconds')`,
    };
    for (const statement of statements(count, dialect)) database.exec(statement);
    database.pragma('wal_checkpoint(TRUNCATE)');
  } finally {
    database.close();
  }
}

export async function storeCallsInMariaDb(url: string, count: number): Promise<void> {
  const connection = await createConnection(url);
  try {
    const dialect = {
      numbers: `SELECT seq AS n FROM seq_1_to_${count}`,
      uuid: [9, 14, 19, 24].reduce((text, at) => `INSERT(${text}, ${at}, 0, '-')`, 'MD5(n)'),
      time: `UTC_TIMESTAMP(3) - INTERVAL (${count} - n) * ${SECONDS_APART} SECOND`,
    };
    for (const statement of statements(count, dialect)) {
      // These let InnoDB load an empty table in bulk.
      await connection.query(
        `SET STATEMENT unique_checks = 0, foreign_key_checks = 0 FOR ${statement}`,
      );
    }
  } finally {
    await connection.end();
  }
}
