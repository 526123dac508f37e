import type { EntitySchema } from 'typeorm';
import type { Dialect } from '../database/location.js';
import { columnsFor } from './columns.js';
import { accountsEntities } from './accounts.js';
import { coreEntities } from './core.js';
import { draftsEntities } from './drafts.js';
import { jobsEntities } from './jobs.js';
import { outboundEntities } from './outbound.js';
import { queuesEntities } from './queues.js';

const AREAS = [
  accountsEntities,
  coreEntities,
  draftsEntities,
  jobsEntities,
  outboundEntities,
  queuesEntities,
];

/** Each entity is named after its table. */
export function entitiesFor(dialect: Dialect): EntitySchema[] {
  const columns = columnsFor(dialect);
  return AREAS.flatMap((entities) => entities(columns));
}
