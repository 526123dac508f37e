import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, type TableLayout } from './create-table.js';

// Released: never edit this file. Change a table with a new migration.

const TENANT = "name(64) NOT NULL DEFAULT '-'";

const TABLES: TableLayout[] = [
  {
    name: 'schedules',
    columns: {
      id: 'serial',
      tenant: TENANT,
      cron: 'string(255) NOT NULL',
      note: 'name(255) NOT NULL',
      function_name: 'string(255) NOT NULL',
      parameter: 'text',
      timezone: 'string(64)',
      description: 'text',
      enabled: "name(16) DEFAULT '1'",
      last_run_at: 'time',
      last_status: 'name(16)',
      last_result: 'text',
      last_duration_ms: 'integer',
      claim: 'uuid',
      claimed_until: 'time',
    },
  },
  {
    name: 'mails',
    columns: {
      id: 'uuid NOT NULL',
      tenant: TENANT,
      call_id: 'uuid',
      voicemail_id: 'uuid',
      recipients: 'text NOT NULL',
      subject: 'text NOT NULL',
      body: 'text NOT NULL',
      attachment_file: 'text',
      attachment_name: 'text',
      status: "name(16) NOT NULL DEFAULT 'waiting'",
      attempts: 'integer NOT NULL DEFAULT 0',
      last_error: 'text',
      claim: 'uuid',
      created_at: 'time NOT NULL',
      next_attempt_at: 'time NOT NULL',
      finished_at: 'time',
    },
    primaryKey: ['id'],
    indexes: { mails_due: ['status', 'next_attempt_at'], mails_finished: ['finished_at'] },
  },
];

function isSqlite(runner: QueryRunner): boolean {
  return runner.dataSource.options.type === 'better-sqlite3';
}

export class Jobs1797811205000 implements MigrationInterface {
  readonly name = 'Jobs1797811205000';

  async up(runner: QueryRunner): Promise<void> {
    for (const table of TABLES) await createTable(runner, table);

    const index = 'voicemails_mail';
    if (isSqlite(runner)) {
      await runner.query('ALTER TABLE voicemails ADD COLUMN "heard_at" datetime');
      await runner.query(
        'ALTER TABLE voicemails ADD COLUMN "mail_state" varchar(16) COLLATE NOCASE',
      );
      await runner.query(`CREATE INDEX "${index}" ON "voicemails" (mail_state, created_at)`);
    } else if (!(await runner.hasColumn('voicemails', 'heard_at'))) {
      // One statement, so that an interruption leaves all of it or none.
      await runner.query(
        `ALTER TABLE voicemails ADD COLUMN heard_at datetime(3), ADD COLUMN mail_state varchar(16),
           ADD INDEX ${index} (mail_state, created_at)`,
      );
    }
    // What was recorded before ivrd could send mail is not mailed.
    await runner.query("UPDATE voicemails SET mail_state = 'skipped' WHERE mail_state IS NULL");
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`DROP INDEX voicemails_mail${isSqlite(runner) ? '' : ' ON voicemails'}`);
    await runner.query('ALTER TABLE voicemails DROP COLUMN mail_state');
    await runner.query('ALTER TABLE voicemails DROP COLUMN heard_at');
    for (const table of TABLES) await runner.query(`DROP TABLE IF EXISTS ${table.name}`);
  }
}
