import type { MigrationInterface } from 'typeorm';

// Released: never edit this file. Change a table with a new migration.

export class Jobs1797811205000 implements MigrationInterface {
  readonly name = 'Jobs1797811205000';

  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
