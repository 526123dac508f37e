// What the API says about import and export. The designer imports the types.
import { z } from 'zod';
import { isEncoding } from '../../../common/text.js';

const names = z.array(z.string());

export const exportRequestSchema = z.object({
  names: names.default([]).describe('Flows and templates. With none, all that the tenant owns.'),
});

export const exportPreviewSchema = z.object({
  flows: names,
  templates: names,
  icons: names,
  missingTemplates: names.describe('Templates that the flows use and ivrd lacks.'),
});

export const importRequestSchema = z.object({
  files: z
    .array(z.object({ name: z.string().min(1), content: z.string().describe('In Base64.') }))
    .min(1, 'choose at least one file'),
  encoding: z
    .string()
    .refine((name) => isEncoding(name), 'there is no such encoding')
    .optional()
    .describe('The code page of all that is not Unicode.'),
  force: z.boolean().default(false).describe('Import .js and .json files that have errors.'),
  version: z.string().optional().describe("The preview's. Then a row changed since gives 409."),
});

const changeSchema = z.object({
  kind: z.enum(['flow', 'template', 'note', 'icon']),
  name: z.string(),
  action: z
    .enum(['create', 'replace', 'unchanged', 'hide-shared'])
    .describe("`hide-shared` creates a row that stands in for the default tenant's."),
  hasDraft: z.boolean().describe("A flow's draft goes into its history."),
});

export const importPreviewSchema = z.object({
  changes: z.array(changeSchema),
  problems: z.array(
    z.object({
      severity: z.enum(['error', 'warning']),
      place: z.string(),
      message: z.string(),
      blocks: z.boolean().describe('Whether the import is refused for it, unless it is forced.'),
    }),
  ),
  needed: z.object({ templates: names, flows: names }),
  skipped: names,
  version: z.string(),
});

export type ExportPreview = z.infer<typeof exportPreviewSchema>;
export type ImportRequest = z.infer<typeof importRequestSchema>;
export type ImportChange = z.infer<typeof changeSchema>;
export type ImportPreview = z.infer<typeof importPreviewSchema>;

/** The details of the refusal whose `code` is `encoding`. */
export interface EncodingQuestion {
  likely?: string;
  /** Some of the text, read in the likely encoding. */
  sample?: string;
}
