// What the API says about queues, outbound calls and schedules. The designer imports the types.
import { z } from 'zod';
import { isDialable } from '../../switches/dial-string.js';
import { timeSchema } from '../rows/schemas.js';
import { sliceQuery } from '../rows/slices.js';
import { expectedVersion } from '../rows/version.js';

const MOST_IN_BATCH = 1000;

const name = z.string().trim().min(1, 'must be given').max(255);
const milliseconds = z
  .number()
  .int()
  .min(0)
  .max(2 ** 31 - 1);

export const idParams = z.object({ id: z.coerce.number().int().min(1) });

export const namesSchema = z.object({
  extensions: z.array(z.string()),
  flows: z.array(z.string()),
  notes: z.array(z.string()),
});

export const queueParams = z.object({ name });

const queueSettings = z.object({
  waitingFlow: z.string().trim().max(255).default('').describe('Empty for hold music.'),
  ringTimeout: milliseconds.default(0).describe('0 for the default.'),
  maxWait: milliseconds.default(0).describe('0 for no limit.'),
  wrapUp: milliseconds.default(0),
});

const agentNumber = z
  .string()
  .trim()
  .refine(isDialable, {
    error: ({ input }) => `"${String(input)}" may have only letters, digits and + * # . _ -`,
  });

export const queueChangeSchema = queueSettings.extend({
  agents: z.array(agentNumber).max(1000).describe('Those who stay keep their pause.'),
  version: expectedVersion,
});

export const queueSchema = queueSettings.extend({
  name: z.string(),
  version: z.string(),
  problems: z.array(z.string()),
  agents: z.array(
    z.object({
      number: z.string(),
      paused: z.boolean(),
      state: z.enum(['free', 'ringing', 'talking', 'wrap-up', 'missed', 'paused', 'undialable']),
    }),
  ),
  callers: z.array(
    z.object({
      callId: z.string(),
      caller: z.string(),
      waitedMs: z.number(),
      state: z.enum(['waiting', 'ringing', 'transferring']),
    }),
  ),
});

/** Strict, because a misspelt `notBefore` would ring somebody at once. */
export const orderSchema = z.strictObject({
  number: z.string().trim().min(1, 'must be given').describe('`transfer.allow` must allow it.'),
  extension: name.describe('What runs when the call is answered.'),
  parameter: z.string().max(65_536).optional(),
  notBefore: timeSchema.optional(),
  maxAttempts: z.number().optional(),
  retryDelay: z.number().optional().describe('Milliseconds.'),
  ringTimeout: z.number().optional().describe('Milliseconds.'),
  callerId: z.string().optional(),
  switch: z.string().max(255).optional(),
});

export const batchSchema = z.object({ calls: z.array(orderSchema).min(1).max(MOST_IN_BATCH) });

const outboundStatus = z.enum(['waiting', 'dialing', 'answered', 'failed']);

export const outboundQuery = sliceQuery.extend({
  search: z.string().trim().max(64).optional().describe('Part of the number.'),
  status: outboundStatus.optional(),
  cursor: z.coerce.number().int().min(1).optional(),
});

export const outboundSchema = z.object({
  id: z.number(),
  number: z.string(),
  extension: z.string(),
  parameter: z.string(),
  status: outboundStatus,
  attempts: z.number(),
  maxAttempts: z.number().nullable(),
  cause: z.string().nullable().describe('Why the last attempt failed; `detail` says more.'),
  detail: z.string().nullable(),
  notBefore: z.string().nullable(),
  dialedAt: z.string().nullable(),
  finishedAt: z.string().nullable(),
  callId: z.string().nullable().describe('Once it is answered, its id under `/api/calls`.'),
});

export const timingSchema = z.object({
  cron: name,
  timezone: z.string().trim().max(64).default('').describe('Empty for UTC.'),
});

export const previewSchema = z.object({
  nextRuns: z.array(z.string()),
  problem: z.string().optional(),
});

export const scheduleSettings = timingSchema.extend({
  note: name,
  functionName: name,
  parameter: z.string().default(''),
  description: z.string().default(''),
  enabled: z.boolean().default(true),
});

export const scheduleSchema = scheduleSettings.extend({
  id: z.number(),
  version: z.string(),
  problems: z.array(z.string()),
  nextRunAt: z.string().nullable(),
  lastRun: z
    .object({
      at: z.string(),
      status: z.enum(['running', 'ok', 'failed', 'lost']).describe('`lost`: its controller died.'),
      result: z.string(),
      durationMs: z.number().nullable(),
    })
    .nullable(),
});

export type Names = z.output<typeof namesSchema>;
export type QueueSettings = z.output<typeof queueSettings>;
export type QueueChange = z.output<typeof queueChangeSchema>;
export type QueueInfo = z.output<typeof queueSchema>;
export type Order = z.output<typeof orderSchema>;
export type OutboundQuery = z.output<typeof outboundQuery>;
export type OutboundCall = z.output<typeof outboundSchema>;
export type Preview = z.output<typeof previewSchema>;
export type ScheduleSettings = z.output<typeof scheduleSettings>;
export type ScheduleInfo = z.output<typeof scheduleSchema>;
