import { FirstTables1797724800000 } from './1797724800000-first-tables.js';
import { Icons1797811200000 } from './1797811200000-icons.js';
import { Accounts1797811201000 } from './1797811201000-accounts.js';
import { Drafts1797811202000 } from './1797811202000-drafts.js';
import { Queues1797811203000 } from './1797811203000-queues.js';
import { Outbound1797811204000 } from './1797811204000-outbound.js';
import { Jobs1797811205000 } from './1797811205000-jobs.js';

/** Oldest first. Listed rather than found by pattern, so that they load from source and `dist`. */
export const MIGRATIONS = [
  FirstTables1797724800000,
  Icons1797811200000,
  Accounts1797811201000,
  Drafts1797811202000,
  Queues1797811203000,
  Outbound1797811204000,
  Jobs1797811205000,
];
