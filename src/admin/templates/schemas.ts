// What the API says about templates and icons. The designer imports the types.
import { z } from 'zod';
import type { TemplateDefinition } from '../../flows/definition.js';
import { expectedVersion } from '../rows/version.js';

export const rowName = z
  .string()
  .trim()
  .normalize()
  .min(1, 'it needs a name')
  .max(255, 'at most 255 characters');

const definition = z.record(z.string(), z.unknown());

export const givenDefinition = z
  .union([definition, z.string()])
  .describe('A template, or its JSON text. Unknown keys are kept.');

const shared = z.boolean().describe("Whether it is the default tenant's, and so read-only here.");

export const templateSummarySchema = z.object({
  name: z.string(),
  shared,
  hidesShared: z.boolean().describe('Whether the default tenant has one to take its place.'),
  usedBy: z.array(z.string()).describe('The flows whose live version or draft has such a module.'),
});

export const templateStateSchema = templateSummarySchema.extend({
  version: z.string().describe('Give this with the next save.'),
  definition: definition.optional(),
  broken: z
    .object({ source: z.string(), message: z.string() })
    .optional()
    .describe('Given instead of `definition` when the row is not a template.'),
});

export const templateChangeSchema = z.object({
  definition: givenDefinition,
  version: expectedVersion,
  name: rowName.optional().describe('A new name. The flows that use the template follow it.'),
});

export const templateProblemSchema = z.object({
  severity: z.enum(['error', 'warning']),
  place: z.string(),
  message: z.string(),
  line: z.number().optional().describe('In the script, from 1.'),
  property: z.string().optional(),
  jump: z.number().optional().describe('Its index in `jumps`.'),
});

export const iconSchema = z.object({
  name: z.string(),
  origin: z.enum(['own', 'shared', 'default']),
  usedBy: z.array(z.string()).describe('The templates that show it.'),
});

export type TemplateSummary = z.infer<typeof templateSummarySchema>;
export type TemplateState = Omit<z.infer<typeof templateStateSchema>, 'definition'> & {
  definition?: TemplateDefinition;
};
export type TemplateChange = z.infer<typeof templateChangeSchema>;
export type TemplateProblem = z.infer<typeof templateProblemSchema>;
export type IconInfo = z.infer<typeof iconSchema>;
