import { z } from 'zod';
import type { Problem } from '../../flows/problem.js';

export const rowName = z.string().trim().normalize('NFC').min(1, 'must not be empty').max(255);

export const timeSchema = z.iso
  .datetime({ offset: true, error: 'must be a time such as 2026-12-31T09:00:00Z' })
  .refine((time) => /^[1-8]/.test(time), 'must be between the years 1000 and 8999');

export const problemSchema: z.ZodType<Problem> = z.object({
  severity: z.enum(['error', 'warning']),
  place: z.string(),
  message: z.string(),
});

/** For a DELETE. */
export const versionQuery = z.object({
  version: z.string().optional().describe('The version as read. Left out, any is deleted.'),
});
