import { z } from 'zod';
import type { RawRow } from '../../store/cells.js';
import type { Extension } from '../../store/definitions.js';
import { problemSchema } from '../rows/schemas.js';

const name = z.string().trim().max(255).default('');
const text = z.string().default('');

export const extensionFields = z.object({
  type: z.enum(['flow', 'script']),
  description: text,
  autoAnswer: z.boolean().default(true),
  language: z
    .string()
    .trim()
    .regex(/^[\w-]{1,35}$/, 'must be a code such as en or ja')
    .default('en'),
  fallback: name.describe('The number that a failed call goes to'),
  flow: name,
  properties: text.describe("Lines of module.key=value that override the flow's properties"),
  note: name,
  functionName: name,
  parameter: text,
});

export const extensionView = extensionFields.extend({
  number: z.string(),
  // A row written by SQL may have any.
  type: z.string(),
  version: z.string(),
  problems: z.array(problemSchema),
});

export const choicesView = z.object({ flows: z.array(z.string()), notes: z.array(z.string()) });

export type ExtensionView = z.output<typeof extensionView>;
export type ExtensionFields = Omit<ExtensionView, 'number' | 'version' | 'problems'>;
export type Choices = z.output<typeof choicesView>;

export function fieldsOf(extension: Extension): ExtensionFields {
  const { type, autoAnswer, language, description = '', fallback = '' } = extension;
  const { flow = '', properties = '', note = '', functionName = '', parameter = '' } = extension;
  const common = { type, description, autoAnswer, language, fallback };
  return { ...common, flow, properties, note, functionName, parameter };
}

export function columnsOf(fields: ExtensionFields): RawRow {
  return {
    type: fields.type,
    description: fields.description || null,
    auto_answer: fields.autoAnswer ? '1' : '0',
    language: fields.language,
    fallback: fields.fallback || null,
    flow: fields.flow || null,
    properties: fields.properties || null,
    note: fields.note || null,
    function_name: fields.functionName || null,
    parameter: fields.parameter || null,
  };
}
