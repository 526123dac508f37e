import type { MigrationInterface } from 'typeorm';

// Released: never edit this file. Change a table with a new migration.

export class Queues1797811203000 implements MigrationInterface {
  readonly name = 'Queues1797811203000';

  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
