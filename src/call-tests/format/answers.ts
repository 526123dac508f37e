// How a call test answers SQL, HTTP and SOAP.
import { z } from 'zod';
import { COLUMN_KINDS } from '../../services/sql/link.js';
import { fields, filledText, listOf, mapOf, oneOf, text } from './values.js';
import { textOrEmpty, wholeNumber, yesNo } from './values.js';

const cell = text.nullable();
const row = z.union([listOf(cell), mapOf(cell)], 'write a row like { name: Ann, balance: 12 }');

/** Refuses an answer that has `key` together with any key but `allowed`. */
function alone(key: string, allowed: string[]): z.core.$ZodCheck<Record<string, unknown>> {
  return z.superRefine((answer: Record<string, unknown>, context) => {
    const other = Object.keys(answer).find((name) => name !== key && !allowed.includes(name));
    if (!answer[key] || !other) return;
    context.addIssue({ code: 'custom', path: [other], message: `cannot go with "${key}"` });
  });
}

export const sqlAnswer = fields({
  db: filledText.optional(),
  query: filledText.optional(),
  values: listOf(cell).optional(),
  columns: listOf(text).optional(),
  types: mapOf(oneOf(COLUMN_KINDS)).optional(),
  rows: listOf(row).optional(),
  changed: wholeNumber.optional(),
  ids: listOf(text).optional(),
  error: filledText.optional(),
  down: filledText.optional(),
  real: yesNo.optional(),
})
  .check(alone('real', ['db']), alone('down', ['db']), alone('error', ['db', 'query', 'values']))
  .refine(
    ({ rows = [], columns }) =>
      rows.every((cells) => !Array.isArray(cells) || cells.length === columns?.length),
    { path: ['rows'], error: 'a row that is a list needs one value for each of "columns"' },
  );

const webRequest = { url: filledText.optional(), sends: filledText.optional() };
const webFailure = {
  error: filledText.optional(),
  down: filledText.optional(),
  real: yesNo.optional(),
};
const REQUEST_KEYS = ['url', 'sends', 'method', 'operation'];
const WEB_CHECKS = ['real', 'down', 'error', 'fault', 'result'].map((key) =>
  alone(key, REQUEST_KEYS),
);

export const httpAnswer = fields({
  method: filledText.optional(),
  ...webRequest,
  status: wholeNumber.optional(),
  headers: mapOf(z.union([text, listOf(text)], 'must be text')).optional(),
  reply: textOrEmpty.optional(),
  file: filledText.optional(),
  ...webFailure,
})
  .check(...WEB_CHECKS)
  .refine(({ file, reply }) => !file || reply === undefined, {
    path: ['file'],
    error: 'cannot go with "reply"',
  });

export const soapAnswer = fields({
  operation: filledText.optional(),
  ...webRequest,
  result: z.union([textOrEmpty, mapOf(z.json())]).optional(),
  fault: filledText.optional(),
  ...webFailure,
}).check(...WEB_CHECKS);

export type SqlAnswer = z.infer<typeof sqlAnswer>;
export type HttpAnswer = z.infer<typeof httpAnswer>;
export type SoapAnswer = z.infer<typeof soapAnswer>;
