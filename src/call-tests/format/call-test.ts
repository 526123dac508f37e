import { basename } from 'node:path';
import { z } from 'zod';
import { DEFAULT_TENANT, isTenantName } from '../../common/tenant.js';
import type { Setting } from '../rehearsal/setting.js';
import { httpAnswer, soapAnswer, sqlAnswer } from './answers.js';
import type { HttpAnswer, SoapAnswer, SqlAnswer } from './answers.js';
import { isExpectation, step, type Expectation, type Step } from './steps.js';
import { duration, fields, filledText, listOf, mapOf } from './values.js';
import { textOrEmpty, time, wholeNumber } from './values.js';
import { mistakeAt, oddSpaceIn, readSources, type Source } from './yaml-source.js';

export const DEFAULT_CALLER = '5550100';

export type Placed<T> = T & { line: number };

/** See docs/call-tests.md. */
export interface CallTest {
  file: string;
  line: number;
  name: string;
  /** The file's lines, to quote from. */
  lines: string[];
  setting: Setting;
  now?: number;
  steps: Placed<Step>[];
  never: Placed<Expectation>[];
  sql: Placed<SqlAnswer>[];
  http: Placed<HttpAnswer>[];
  soap: Placed<SoapAnswer>[];
}

const expectation = step.pipe(
  z.custom<Expectation>(
    (value) => isExpectation(value as Step),
    'only what the IVR does can be ruled out, such as hear, reach or log',
  ),
);

const MOST_AHEAD = 1000;

const queue = fields({
  agents: listOf(filledText).optional(),
  ahead: wholeNumber.pipe(z.number().max(MOST_AHEAD, `can be at most ${MOST_AHEAD}`)).default(0),
});

const outbound = fields({
  parameter: textOrEmpty.default(''),
  greeting: duration.default(0),
}).transform(({ parameter, greeting }) => ({ parameter, greetingMs: greeting }));

const schema = fields({
  name: filledText.optional(),
  call: filledText.optional(),
  flow: filledText.optional(),
  from: textOrEmpty.default(DEFAULT_CALLER),
  tenant: filledText
    .refine(isTenantName, 'a tenant has up to 64 letters, digits and . _ -')
    .default(DEFAULT_TENANT),
  now: time.optional(),
  language: filledText.optional(),
  properties: mapOf(textOrEmpty).optional(),
  user_properties: mapOf(mapOf(textOrEmpty)).optional(),
  queues: mapOf(queue).optional(),
  outbound: outbound.optional(),
  steps: listOf(step).min(1, 'needs at least one step'),
  never: listOf(expectation).default([]),
  sql: listOf(sqlAnswer).default([]),
  http: listOf(httpAnswer).default([]),
  soap: listOf(soapAnswer).default([]),
  drafts: mapOf(mapOf(z.json()).transform((flow) => JSON.stringify(flow))).optional(),
}).refine(({ call, flow }) => call ?? flow, 'a test needs "call: NUMBER" or "flow: NAME"');

function parse(file: string, source: Source): z.infer<typeof schema> {
  const result = schema.safeParse(source.value);
  if (result.success) return result.data;
  // A misspelt key explains why another is missing.
  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = [...(issue?.path ?? [])];
  if (issue?.code === 'unrecognized_keys') path.push(issue.keys[0] ?? '');
  const key = path.at(-1);
  const subject = typeof key === 'string' ? `${key}: ` : '';
  throw mistakeAt(file, source.lineOf(path), `${subject}${issue?.message}`);
}

function checkOrder(file: string, steps: Placed<Step>[]): void {
  for (const [index, current] of steps.entries()) {
    const next = steps[index + 1];
    if (next && current.kind === 'event' && current.equals.type === 'end') {
      throw mistakeAt(file, next.line, 'no step can follow "end"');
    }
  }
}

/** The tests of one file, which `---` separates. Throws for a mistake, naming its line. */
export function parseCallTests(file: string, text: string): CallTest[] {
  try {
    return parseTests(file, text);
  } catch (error) {
    throw oddSpaceIn(file, text) ?? error;
  }
}

function parseTests(file: string, text: string): CallTest[] {
  const lines = text.split('\n');
  const sources = readSources(file, text);
  if (sources.length === 0) throw mistakeAt(file, 1, 'there is no test in it');

  return sources.map((source) => {
    const { name, now, steps, never, sql, http, soap, ...others } = parse(file, source);
    const { user_properties: userProperties, ...setting } = others;
    const placed = <T>(key: string, items: T[]): Placed<T>[] =>
      items.map((item, index) => ({ ...item, line: source.lineOf([key, index]) }));
    const line = source.lineOf([]);
    const test = {
      file,
      line,
      name: name ?? `${basename(file)}:${line}`,
      lines,
      setting: { ...setting, userProperties },
      now,
      steps: placed('steps', steps),
      never: placed('never', never),
      sql: placed('sql', sql),
      http: placed('http', http),
      soap: placed('soap', soap),
    };
    checkOrder(file, test.steps);
    return test;
  });
}
