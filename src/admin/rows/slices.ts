import { z } from 'zod';

export const sliceQuery = z.object({
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

/** Part of a list that is too long to count. */
export interface Slice<Item> {
  items: Item[];
  next: string | null;
  cutShort: boolean;
}

export function sliceOf<Item>(item: z.ZodType<Item>): z.ZodType<Slice<Item>> {
  return z.object({
    items: z.array(item),
    next: z.string().nullable().describe('Give this as `cursor` to go on; null at the end.'),
    cutShort: z.boolean().describe('Whether the search paused before it had filled the page.'),
  });
}
