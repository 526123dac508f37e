import type { MigrationInterface, QueryRunner } from 'typeorm';
import { createTable } from './create-table.js';

// Released: never edit this file. Change a table with a new migration.

export class Icons1797811200000 implements MigrationInterface {
  readonly name = 'Icons1797811200000';

  async up(runner: QueryRunner): Promise<void> {
    await createTable(runner, {
      name: 'icons',
      columns: {
        id: 'serial',
        tenant: "name(64) NOT NULL DEFAULT '-'",
        name: 'name(255) NOT NULL',
        image: 'bytes NOT NULL',
      },
      unique: { icons_name: ['tenant', 'name'] },
    });
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE IF EXISTS icons');
  }
}
