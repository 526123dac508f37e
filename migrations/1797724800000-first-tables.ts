import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable, watchTable, type TableLayout } from './create-table.js';

// Released: never edit this file. Change a table with a new migration.

const TENANT = "name(64) NOT NULL DEFAULT '-'";

function namedTable(name: string, column: string, type: string): TableLayout {
  return {
    name,
    columns: { id: 'serial', tenant: TENANT, name: 'name(255) NOT NULL', [column]: type },
    unique: { [`${name}_name`]: ['tenant', 'name'] },
  };
}

const DEFINITION_TABLES: TableLayout[] = [
  {
    name: 'extensions',
    columns: {
      id: 'serial',
      tenant: TENANT,
      number: 'name(64) NOT NULL',
      type: 'name(32) NOT NULL',
      description: 'text',
      // Text, because MySQL would refuse 'yes' in a numeric column.
      auto_answer: "name(16) DEFAULT '1'",
      language: "name(64) DEFAULT 'en'",
      fallback: 'string(255)',
      flow: 'name(255)',
      properties: 'text',
      note: 'name(255)',
      function_name: 'string(255)',
      parameter: 'text',
    },
    unique: { extensions_number: ['tenant', 'number'] },
  },
  namedTable('notes', 'source', 'text NOT NULL'),
  namedTable('flows', 'definition', 'text NOT NULL'),
  namedTable('module_templates', 'definition', 'text NOT NULL'),
  namedTable('properties', 'value', 'text'),
  {
    name: 'user_properties',
    columns: {
      id: 'serial',
      tenant: TENANT,
      number: 'name(64) NOT NULL',
      name: 'name(255) NOT NULL',
      value: 'text',
    },
    unique: { user_properties_name: ['tenant', 'number', 'name'] },
  },
];

const JOURNAL_TABLES: TableLayout[] = [
  {
    name: 'prompts',
    columns: {
      id: 'serial',
      tenant: TENANT,
      language: 'name(64) NOT NULL',
      name: 'name(255) NOT NULL',
      description: 'text',
      file: 'text NOT NULL',
      duration_ms: 'integer NOT NULL',
      created_at: 'time NOT NULL',
    },
    unique: { prompts_name: ['tenant', 'language', 'name'] },
  },
  {
    name: 'voicemails',
    columns: {
      id: 'uuid NOT NULL',
      tenant: TENANT,
      user: 'name(255) NOT NULL',
      caller: "name(255) NOT NULL DEFAULT ''",
      call_id: 'uuid',
      file: 'text NOT NULL',
      duration_ms: 'integer NOT NULL',
      properties: 'text',
      created_at: 'time NOT NULL',
    },
    primaryKey: ['id'],
    indexes: { voicemails_user: ['tenant', 'user', 'created_at'] },
  },
  {
    name: 'calls',
    columns: {
      id: 'uuid NOT NULL',
      tenant: TENANT,
      extension: 'name(64) NOT NULL',
      caller: "name(255) NOT NULL DEFAULT ''",
      switch: "name(64) NOT NULL DEFAULT ''",
      switch_call_id: "string(255) NOT NULL DEFAULT ''",
      started_at: 'time NOT NULL',
      answered_at: 'time',
      ended_at: 'time',
      outcome: 'name(32)',
    },
    primaryKey: ['id'],
    // The tenant is left out of the last three so that they also serve a search of all tenants.
    indexes: {
      calls_started: ['started_at'],
      calls_tenant: ['tenant', 'started_at'],
      calls_extension: ['extension', 'started_at'],
      calls_caller: ['caller', 'started_at'],
      calls_outcome: ['outcome', 'started_at'],
    },
  },
  {
    name: 'call_events',
    columns: {
      call_id: 'uuid NOT NULL',
      seq: 'integer NOT NULL',
      tenant: TENANT,
      occurred_at: 'time NOT NULL',
      type: 'name(64) NOT NULL',
      data: 'text NOT NULL',
    },
    primaryKey: ['call_id', 'seq'],
  },
];

export class FirstTables1797724800000 implements MigrationInterface {
  readonly name = 'FirstTables1797724800000';

  async up(runner: QueryRunner): Promise<void> {
    for (const table of [...DEFINITION_TABLES, ...JOURNAL_TABLES]) {
      await createTable(runner, table);
    }
    for (const table of DEFINITION_TABLES) await watchTable(runner, table.name);
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of [...DEFINITION_TABLES, ...JOURNAL_TABLES]) {
      await runner.query(`DROP TABLE IF EXISTS ${table.name}`);
    }
    await runner.query('DROP TABLE IF EXISTS ivrd_changes');
  }
}
