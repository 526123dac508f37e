import { z } from 'zod';
import type { Problem } from '../../flows/problem.js';

export const rowName = z.string().trim().normalize('NFC').min(1, 'must not be empty').max(255);

export const problemSchema: z.ZodType<Problem> = z.object({
  severity: z.enum(['error', 'warning']),
  place: z.string(),
  message: z.string(),
});

/** For a DELETE. */
export const versionQuery = z.object({
  version: z.string().optional().describe('The version as read. Left out, any is deleted.'),
});
