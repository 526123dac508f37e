import type { MigrationInterface } from 'typeorm';

// Released: never edit this file. Change a table with a new migration.

export class Outbound1797811204000 implements MigrationInterface {
  readonly name = 'Outbound1797811204000';

  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
