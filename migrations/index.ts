import { FirstTables1797724800000 } from './1797724800000-first-tables.js';

/** Oldest first. Listed rather than found by pattern, so that they load from source and `dist`. */
export const MIGRATIONS = [FirstTables1797724800000];
