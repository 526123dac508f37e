import type { EntitySchema } from 'typeorm';
import type { Columns } from './columns.js';

export function queuesEntities(columns: Columns): EntitySchema[] {
  void columns;
  return [];
}
