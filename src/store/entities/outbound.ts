import type { EntitySchema } from 'typeorm';
import type { Columns } from './columns.js';

export function outboundEntities(columns: Columns): EntitySchema[] {
  void columns;
  return [];
}
