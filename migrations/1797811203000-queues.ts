import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, watchTable, type TableLayout } from './create-table.js';

// Released: never edit this file. Change a table with a new migration.

const TENANT = "name(64) NOT NULL DEFAULT '-'";

const DEFINITION_TABLES: TableLayout[] = [
  {
    name: 'queues',
    columns: {
      id: 'serial',
      tenant: TENANT,
      name: 'name(255) NOT NULL',
      waiting_flow: 'name(255)',
      ring_timeout: 'integer',
      max_wait: 'integer',
      wrap_up: 'integer',
    },
    unique: { queues_name: ['tenant', 'name'] },
  },
  {
    name: 'queue_agents',
    columns: {
      id: 'serial',
      tenant: TENANT,
      queue: 'name(255) NOT NULL',
      number: 'name(64) NOT NULL',
      // Text, because MySQL would refuse 'yes' in a numeric column.
      paused: "name(16) DEFAULT '0'",
    },
    unique: { queue_agents_number: ['tenant', 'queue', 'number'] },
  },
];

const LIVE_TABLES: TableLayout[] = [
  {
    name: 'queue_callers',
    columns: {
      id: 'serial',
      tenant: TENANT,
      queue: 'name(255) NOT NULL',
      ticket: 'uuid NOT NULL',
      call_id: 'uuid NOT NULL',
      caller: 'name(255) NOT NULL',
      controller: 'uuid NOT NULL',
      state: 'name(16) NOT NULL',
      entered_at: 'time NOT NULL',
      expires_at: 'time NOT NULL',
    },
    unique: { queue_callers_ticket: ['ticket'] },
  },
  {
    name: 'queue_claims',
    columns: {
      id: 'serial',
      tenant: TENANT,
      number: 'name(64) NOT NULL',
      state: 'name(16) NOT NULL',
      ticket: 'uuid',
      controller: 'uuid',
      free_at: 'time NOT NULL',
    },
    unique: { queue_claims_number: ['tenant', 'number'] },
  },
];

export class Queues1797811203000 implements MigrationInterface {
  readonly name = 'Queues1797811203000';

  async up(runner: QueryRunner): Promise<void> {
    for (const table of [...DEFINITION_TABLES, ...LIVE_TABLES]) await createTable(runner, table);
    for (const table of DEFINITION_TABLES) await watchTable(runner, table.name);
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of [...DEFINITION_TABLES, ...LIVE_TABLES]) {
      await runner.query(`DROP TABLE IF EXISTS ${table.name}`);
    }
  }
}
