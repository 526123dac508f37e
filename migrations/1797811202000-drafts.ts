import type { MigrationInterface } from 'typeorm';

// Released: never edit this file. Change a table with a new migration.

export class Drafts1797811202000 implements MigrationInterface {
  readonly name = 'Drafts1797811202000';

  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
