// The JSON of flows and module templates. Keys that ivrd does not know are kept.
import { z } from 'zod';
import { UserError } from '../common/errors.js';
import { parseJson } from './json.js';

/** People write numbers and booleans where Brekeke has only strings. */
const text = z.union([z.string(), z.number(), z.boolean()], 'must be a string').transform(String);
const name = text.transform((value) => value.trim());

/** `null` counts as left out. */
function optional<T extends z.ZodType>(
  schema: T,
): z.ZodOptional<z.ZodPreprocess<z.ZodOptional<T>>> {
  return z.preprocess((value) => value ?? undefined, schema.optional()).optional();
}

/** One of some words, in any letter case. */
function word<const T extends readonly string[]>(words: T): z.ZodType<T[number]> {
  return name
    .transform((value) => value.toLowerCase())
    .pipe(z.enum(words, `must be one of: ${words.join(', ')}`));
}

const yesNo = name.pipe(z.stringbool({ error: 'must be true or false' }));
const coordinate = z.coerce.number('must be a number');

export const PROPERTY_KINDS = [
  'text',
  'prompt',
  'yes-no',
  'selection',
  'text-area',
  'flow',
] as const;
export type PropertyKind = (typeof PROPERTY_KINDS)[number];

const matching = word(['exact', 'regex']);
export type Matching = z.infer<typeof matching>;

/** Without `to`, a jump is an output that has not been connected. */
const jump = z.looseObject({ when: text, to: optional(name), label: optional(text) });

const sub = z.preprocess(
  (value) => (typeof value === 'object' ? value : { to: value }),
  z.looseObject({ to: optional(name), label: optional(text) }),
);

export const moduleSchema = z.looseObject({
  type: name,
  description: optional(text),
  properties: optional(
    z.record(
      z.string(),
      z.preprocess((value) => value ?? '', text),
    ),
  ),
  matching: optional(matching),
  jumps: optional(z.array(jump)),
  next: optional(name),
  onError: optional(name),
  subs: optional(z.array(sub)),
  position: optional(z.looseObject({ x: coordinate, y: coordinate })),
  /** What a `.bivr` held that has no place above. */
  brekeke: z.unknown().optional(),
});

export const flowSchema = z.looseObject({
  start: optional(name),
  description: optional(text),
  /** The flow's result, after substitution; by default that of its last module. */
  resultValue: optional(text),
  /** A script that runs when the call is over. */
  postCall: optional(text),
  modules: z.record(z.string(), moduleSchema, 'must be an object with each module under its name'),
  brekeke: z.unknown().optional(),
});

const templateProperty = z.looseObject({
  name,
  label: optional(text),
  type: optional(word(PROPERTY_KINDS)),
  default: optional(text),
  /** For a selection its choices, as `a;b;c`; otherwise a Java regular expression. */
  rule: optional(text),
  comment: optional(text),
});

const output = { label: optional(text), comment: optional(text) };

const templateSchema = z.looseObject({
  description: optional(text),
  /** As `#rrggbb`. */
  color: optional(text),
  icon: optional(text),
  /** It runs `flow` if that is set, else `script`. */
  script: optional(text),
  flow: optional(name),
  properties: optional(z.array(templateProperty)),
  matching: optional(matching),
  jumps: optional(z.array(z.looseObject({ when: text, ...output }))),
  subs: optional(z.array(z.looseObject(output))),
  /** Whether a module may differ from its template in these; true by default. */
  modifyMatching: optional(yesNo),
  modifyConditions: optional(yesNo),
  modifySubs: optional(yesNo),
  brekeke: z.unknown().optional(),
});

export type ModuleDefinition = z.infer<typeof moduleSchema>;
export type FlowDefinition = z.infer<typeof flowSchema>;
export type TemplateDefinition = z.infer<typeof templateSchema>;

function parse<T>(schema: z.ZodType<T>, json: string): T {
  const result = schema.safeParse(parseJson(json));
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues as [z.core.$ZodIssue];
  throw new UserError(`${path.join('.') || 'its JSON'}: ${message}`);
}

/** Checks the shape only, and throws a `UserError` that does not yet name the flow. */
export function parseFlow(json: string): FlowDefinition {
  return parse(flowSchema, json);
}

export function parseTemplate(json: string): TemplateDefinition {
  return parse(templateSchema, json);
}
