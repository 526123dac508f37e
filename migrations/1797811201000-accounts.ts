import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable } from './create-table.js';

// Released: never edit this file. Change a table with a new migration.

export class Accounts1797811201000 implements MigrationInterface {
  readonly name = 'Accounts1797811201000';

  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, {
      name: 'accounts',
      columns: {
        id: 'serial',
        tenant: "name(64) NOT NULL DEFAULT '-'",
        name: 'name(255) NOT NULL',
        role: "name(32) NOT NULL DEFAULT 'viewer'",
        password_hash: 'string(255) NOT NULL',
        created_at: 'time',
      },
      unique: { accounts_name: ['name'] },
    });
    await createTable(runner, {
      name: 'credentials',
      columns: {
        id: 'serial',
        tenant: "name(64) NOT NULL DEFAULT '-'",
        kind: 'string(16) NOT NULL',
        secret_hash: 'string(64) NOT NULL',
        account_id: 'integer',
        name: "string(255) NOT NULL DEFAULT ''",
        created_at: 'time NOT NULL',
        used_at: 'time',
        expires_at: 'time',
      },
      unique: { credentials_secret: ['secret_hash'] },
      indexes: { credentials_account: ['account_id'] },
    });
    await createTable(runner, {
      name: 'login_attempts',
      columns: {
        id: 'serial',
        tenant: "name(64) NOT NULL DEFAULT '-'",
        name: 'name(255) NOT NULL',
        address: 'string(64) NOT NULL',
        occurred_at: 'time NOT NULL',
      },
      indexes: { login_attempts_name: ['name'], login_attempts_address: ['address'] },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of ['login_attempts', 'credentials', 'accounts']) {
      await runner.query(`DROP TABLE IF EXISTS ${table}`);
    }
  }
}
