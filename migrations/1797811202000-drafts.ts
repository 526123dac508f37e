import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable } from './create-table.js';

// Released: never edit this file. Change a table with a new migration.

export class Drafts1797811202000 implements MigrationInterface {
  readonly name = 'Drafts1797811202000';

  async up(runner: QueryRunner): Promise<void> {
    const columns = {
      id: 'serial',
      tenant: "name(64) NOT NULL DEFAULT '-'",
      name: 'name(255) NOT NULL',
      definition: 'text NOT NULL',
      saved_by: "string(255) NOT NULL DEFAULT ''",
      saved_at: 'time NOT NULL',
    };
    await createTable(runner, {
      name: 'flow_drafts',
      columns: { ...columns, based_on: "string(64) NOT NULL DEFAULT ''" },
      unique: { flow_drafts_name: ['tenant', 'name'] },
    });
    await createTable(runner, {
      name: 'flow_history',
      columns: { ...columns, origin: 'string(32) NOT NULL', digest: 'string(64) NOT NULL' },
      indexes: { flow_history_name: ['tenant', 'name'] },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE IF EXISTS flow_history');
    await runner.query('DROP TABLE IF EXISTS flow_drafts');
  }
}
