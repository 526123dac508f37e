import type { MigrationInterface } from 'typeorm';

// Released: never edit this file. Change a table with a new migration.

export class Accounts1797811201000 implements MigrationInterface {
  readonly name = 'Accounts1797811201000';

  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
