import { z } from 'zod';
import { foldName } from '../../common/tenant.js';

export const pageQuery = z.object({
  search: z.string().max(255).default(''),
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(1000).default(50),
});

export type PageQuery = z.output<typeof pageQuery>;

export interface Paged<Item> {
  items: Item[];
  total: number;
}

export function paged<Item>(item: z.ZodType<Item>): z.ZodType<Paged<Item>> {
  return z.object({ items: z.array(item), total: z.number() });
}

/** Searches and pages a list that is already in memory. */
export function pageOf<Item>(
  items: Item[],
  { search, offset, limit }: PageQuery,
  textsOf: (item: Item) => (string | null | undefined)[],
): Paged<Item> {
  const sought = foldName(search);
  const matches = (item: Item): boolean => foldName(textsOf(item).join('\n')).includes(sought);
  const found = sought === '' ? items : items.filter(matches);
  return { items: found.slice(offset, offset + limit), total: found.length };
}

let collator: Intl.Collator | undefined;

/** As a person would sort: 9 before 10. */
export function compareNames(one: string, other: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(one, other);
}
