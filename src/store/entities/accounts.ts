import type { EntitySchema } from 'typeorm';
import type { Columns } from './columns.js';

export function accountsEntities(columns: Columns): EntitySchema[] {
  void columns;
  return [];
}
