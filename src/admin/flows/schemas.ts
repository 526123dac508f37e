// What the API says about flows. The designer imports the types.
import { z } from 'zod';
import { PROPERTY_KINDS, type FlowDefinition } from '../../flows/definition.js';

/** Its shape is checked where it is read, so that a mistake is worded as everywhere else. */
export const definitionSchema = z
  .record(z.string(), z.unknown())
  .describe('A flow: `start`, `modules` and the rest. Unknown keys are kept.');

export const flowContentSchema = z.object({
  definition: definitionSchema.optional(),
  broken: z
    .object({ source: z.string(), message: z.string() })
    .optional()
    .describe('Given instead of `definition` when the row is not a flow.'),
});

const status = {
  name: z.string(),
  live: z.boolean().describe('Whether calls can run it.'),
  draft: z.boolean().describe('Whether it has a draft.'),
  shared: z.boolean().describe("Whether its live version is the default tenant's."),
};

export const flowStateSchema = flowContentSchema.extend({
  ...status,
  revision: z.string().describe('Give this with the next save or publish.'),
  outdated: z.boolean().describe('Whether the live version has changed since the draft began.'),
});

export const changeSchema = z.object({
  definition: definitionSchema,
  revision: z.string().describe('As read with the flow that the change began from.'),
  overwrite: z
    .boolean()
    .default(false)
    .describe('Write even if the flow has changed since. What is replaced goes into history.'),
});

export const flowSummarySchema = z.object({
  ...status,
  extensions: z.array(z.string()).describe('The numbers that run it.'),
});

export const versionSchema = z.object({
  id: z.number(),
  origin: z
    .enum(['published', 'rolled-back', 'external', 'draft'])
    .describe('`external` was written by SQL or an import; `draft` was never live.'),
  savedBy: z.string(),
  savedAt: z.string(),
  live: z.boolean(),
});

export const problemSchema = z.object({
  severity: z.enum(['error', 'warning']),
  place: z.string(),
  message: z.string(),
  module: z.string().optional(),
  property: z.string().optional(),
});

const matching = z.enum(['exact', 'regex']);

const propertySchema = z.object({
  name: z.string(),
  label: z.string(),
  kind: z.enum([...PROPERTY_KINDS, 'number', 'script', 'module']),
  default: z.string().optional(),
  rule: z.string().optional(),
  required: z.boolean().optional(),
  help: z.string(),
});

export const moduleTypeSchema = z.object({
  name: z.string().describe("What a module's `type` holds."),
  aliases: z.array(z.string()).optional(),
  label: z.string(),
  folder: z.string(),
  builtIn: z.boolean(),
  help: z.string(),
  result: z.string().optional(),
  color: z.string().optional(),
  icon: z.string().optional(),
  properties: z.array(propertySchema),
  outputs: z.array(z.object({ when: z.string(), label: z.string() })),
  outputsAreAll: z.boolean().optional(),
  ends: z.boolean().optional(),
  subs: z.array(z.string()).describe('The labels of the sub-modules that a new module has.'),
  matching: matching.optional(),
  fixed: z
    .object({
      matching: matching.optional(),
      conditions: z.array(z.string()).optional(),
      subs: z.boolean().optional(),
    })
    .optional()
    .describe('What a template does not let its modules change.'),
  broken: z.string().optional().describe('Why the template cannot be read.'),
});

type WithDefinition<T> = Omit<T, 'definition'> & { definition?: FlowDefinition };

export type FlowContent = WithDefinition<z.infer<typeof flowContentSchema>>;
export type FlowState = WithDefinition<z.infer<typeof flowStateSchema>>;
export type Change = z.infer<typeof changeSchema>;
export type FlowSummary = z.infer<typeof flowSummarySchema>;
export type Version = z.infer<typeof versionSchema>;
export type Origin = Version['origin'];
export type FlowProblem = z.infer<typeof problemSchema>;
export type PropertyInfo = z.infer<typeof propertySchema>;
export type TypeInfo = z.infer<typeof moduleTypeSchema>;
