import type { EntitySchema } from 'typeorm';
import type { Columns } from './columns.js';

export function jobsEntities(columns: Columns): EntitySchema[] {
  void columns;
  return [];
}
