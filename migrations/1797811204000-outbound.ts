import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable } from './create-table.js';

// Released: never edit this file. Change a table with a new migration.

/**
 * SQLite stores any value in any column. This turns ISO 8601, Unix seconds or milliseconds and
 * Julian days into the one form that the index can compare, and leaves anything else as it is.
 */
const PLAIN_TIME = `CASE
  WHEN trim(NEW.not_before) = '' THEN NULL
  ELSE coalesce(strftime('%Y-%m-%d %H:%M:%f', CASE
    WHEN typeof(NEW.not_before) = 'text' THEN CASE
      WHEN trim(NEW.not_before) GLOB '[0-9][0-9][0-9][0-9][-/]*'
      THEN replace(trim(NEW.not_before), '/', '-') END
    WHEN NEW.not_before BETWEEN 2400000 AND 2600000 THEN NEW.not_before
    WHEN NEW.not_before BETWEEN 1e9 AND 1e10 THEN julianday(NEW.not_before, 'unixepoch')
    WHEN NEW.not_before BETWEEN 1e12 AND 1e13 THEN julianday(NEW.not_before / 1000.0, 'unixepoch')
  END), NEW.not_before)
END`;

export class Outbound1797811204000 implements MigrationInterface {
  readonly name = 'Outbound1797811204000';

  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, {
      name: 'outbound_calls',
      columns: {
        id: 'serial',
        tenant: "name(64) NOT NULL DEFAULT '-'",
        number: 'string(64) NOT NULL',
        extension: 'name(64) NOT NULL',
        parameter: 'text',
        not_before: 'time',
        max_attempts: 'integer',
        switch: 'name(255)',
        caller_id: 'string(64)',
        ring_timeout: 'integer',
        retry_delay: 'integer',
        status: "name(16) NOT NULL DEFAULT 'waiting'",
        attempts: 'integer NOT NULL DEFAULT 0',
        cause: 'name(32)',
        detail: 'text',
        dialed_at: 'time',
        finished_at: 'time',
        call_id: 'uuid',
        claim: 'uuid',
        claimed_until: 'time',
      },
      indexes: { outbound_calls_due: ['status', 'not_before'] },
    });
    if (runner.dataSource.options.type !== 'better-sqlite3') return;
    const actions = { insert: 'INSERT', update: 'UPDATE OF not_before' };
    for (const [name, action] of Object.entries(actions)) {
      await runner.query(
        `CREATE TRIGGER IF NOT EXISTS ivrd_outbound_calls_${name} AFTER ${action} ON outbound_calls
         WHEN NEW.not_before IS NOT ${PLAIN_TIME} BEGIN
           UPDATE outbound_calls SET not_before = ${PLAIN_TIME} WHERE id = NEW.id;
         END`,
      );
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE IF EXISTS outbound_calls');
  }
}
