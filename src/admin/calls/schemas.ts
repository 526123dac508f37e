// What the API says about calls. The designer imports the types.
import { z } from 'zod';
import { timeSchema } from '../rows/schemas.js';
import { sliceQuery } from '../rows/slices.js';

const statusSchema = z
  .enum(['live', 'completed', 'transferred', 'caller-hung-up', 'rejected', 'failed', 'lost'])
  .describe('The outcome. Without one a call is `live`, and `lost` once it is too old for that.');

const periodQuery = z.object({
  from: timeSchema.optional().describe('Calls that began at or after this.'),
  to: timeSchema.optional().describe('Calls that began before this.'),
});

export const callsQuery = periodQuery.extend({
  ...sliceQuery.shape,
  search: z
    .string()
    .trim()
    .max(255)
    .optional()
    .describe('Part of a caller, or the start of either id.'),
  caller: z.string().trim().max(255).optional().describe('The whole number.'),
  extension: z.string().trim().max(64).optional().describe('The whole number.'),
  status: statusSchema.optional(),
  cursor: z
    .string()
    .regex(/^\d{4}-[^_]{5,30}_.{0,36}$/, 'must be the `next` of an earlier answer')
    .optional(),
});

export const callSchema = z.object({
  id: z.string(),
  extension: z.string(),
  caller: z.string(),
  switch: z.string(),
  switchCallId: z.string(),
  startedAt: z.string().nullable(),
  answeredAt: z.string().nullable(),
  endedAt: z.string().nullable(),
  status: statusSchema,
});

const eventSchema = z.object({
  seq: z.number(),
  at: z.string().nullable(),
  type: z.string(),
  data: z.record(z.string(), z.unknown()),
});

const passageSchema = z.object({
  from: z.string(),
  to: z.string(),
  result: z.string().describe('One that leads this way, to tell parallel connections apart.'),
  failed: z.literal(true).optional(),
});

const definition = z
  .record(z.string(), z.unknown())
  .optional()
  .describe('The flow as it is live now. Left out if it is gone or broken.');

const pathSchema = z.object({
  flow: z.string(),
  visited: z.array(
    z.object({ name: z.string(), result: z.string(), failed: z.literal(true).optional() }),
  ),
  taken: z.array(passageSchema),
  hungUpAt: z.string().optional(),
});

export const callDetailSchema = callSchema.extend({
  events: z.array(eventSchema),
  paths: z.array(pathSchema.extend({ definition })).describe('One for each flow that ran.'),
});

export const trafficQuery = periodQuery.extend({ flow: z.string().trim().min(1).max(255) });

export const trafficSchema = z.object({
  definition,
  calls: z.number().describe('How many of the counted calls ran the flow.'),
  counted: z.number().describe("How many of the tenant's calls were looked at."),
  since: z
    .string()
    .nullable()
    .describe('When only the latest were counted, the start of the oldest.'),
  counts: z.array(passageSchema.extend({ count: z.number() })),
  hangUps: z.record(z.string(), z.number()),
});

export type CallStatus = z.output<typeof statusSchema>;
export type CallsQuery = z.output<typeof callsQuery>;
export type CallSummary = z.output<typeof callSchema>;
export type StoredEvent = z.output<typeof eventSchema>;
export type Passage = z.output<typeof passageSchema>;
export type CallPath = z.output<typeof pathSchema>;
export type CallDetail = z.output<typeof callDetailSchema>;
export type TrafficQuery = z.output<typeof trafficQuery>;
export type Traffic = z.output<typeof trafficSchema>;
