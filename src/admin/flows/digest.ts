import { createHash } from 'node:crypto';

/** Stands in for a version column, which an edit by SQL would not raise. Empty for no row. */
export function digestOf(text: string | undefined): string {
  return text === undefined ? '' : createHash('sha256').update(text).digest('hex');
}
