import { FirstTables1797724800000 } from './1797724800000-first-tables.js';
import { Icons1797811200000 } from './1797811200000-icons.js';

/** Oldest first. Listed rather than found by pattern, so that they load from source and `dist`. */
export const MIGRATIONS = [FirstTables1797724800000, Icons1797811200000];
