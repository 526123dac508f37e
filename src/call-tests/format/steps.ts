import { z } from 'zod';
import { messageOf } from '../../common/errors.js';
import type { Who } from '../rehearsal/happenings.js';
import { itemsOf } from './playlist-items.js';
import { duration, fields, filledText, keys, mapOf, oneOf, text, textOrEmpty } from './values.js';

const ANSWERS = ['answers', 'is busy', 'does not answer', 'is not dialled'] as const;
const OUTCOMES = ['completed', 'transferred', 'rejected', 'caller-hung-up', 'failed'] as const;

export type Answer = (typeof ANSWERS)[number];

/** What must happen. */
export type Expectation =
  | { kind: 'hear'; who: Who; items: string[] }
  | { kind: 'reach'; name: string; flow?: string; result?: string }
  | { kind: 'transfer'; number: string; answer: Answer; ringMs: number }
  /** An event of that type, whose fields are equal to some texts and contain others. */
  | { kind: 'event'; equals: Record<string, string>; contains?: Record<string, string> };

/** What the caller or the target does. */
export type Deed =
  | { kind: 'press' | 'interrupt'; who: Who; keys: string }
  | { kind: 'hang up'; who: Who }
  | { kind: 'stay silent' }
  | { kind: 'queue moves' }
  | { kind: 'wait'; ms: number };

export type Step = Expectation | Deed;

/** A step as it stands in a file: some words, or a map whose first key is its verb. */
export type WrittenStep = string | Record<string, string>;

const playlist = filledText.transform((value, context) => {
  try {
    return itemsOf(/[{(]|^[0-9A-D*# ]+$/.test(value) ? value : `{${value}}`);
  } catch (error) {
    context.addIssue(messageOf(error));
    return z.NEVER;
  }
});

/** A step with one value and no other key. */
function verb<T>(name: string, value: z.ZodType<T>, step: (value: T) => Step): [string, Schema] {
  return [name, fields({ [name]: value }).transform((written) => step(written[name] as T))];
}

function event(type: string, equals = {}, contains = {}): Step {
  return { kind: 'event', equals: { type, ...equals }, contains };
}

const reach = fields({
  reach: filledText,
  flow: filledText.optional(),
  result: textOrEmpty.optional(),
}).transform(({ reach: name, flow, result }): Step => ({ kind: 'reach', name, flow, result }));

const transfer = fields({
  transfer: textOrEmpty,
  target: oneOf(ANSWERS).default('answers'),
  after: duration.default(0),
}).transform(({ transfer: number, target: answer, after: ringMs }): Step => ({
  kind: 'transfer',
  number,
  answer,
  ringMs,
}));

type Schema = z.ZodType<Step>;

const VERBS = new Map<string, Schema>([
  verb('hear', playlist, (items) => ({ kind: 'hear', who: 'caller', items })),
  verb('press', keys, (keys) => ({ kind: 'press', who: 'caller', keys })),
  verb('interrupt', keys, (keys) => ({ kind: 'interrupt', who: 'caller', keys })),
  verb('wait', duration, (ms) => ({ kind: 'wait', ms })),
  ['reach', reach],
  ['transfer', transfer],
  verb('target hears', playlist, (items) => ({ kind: 'hear', who: 'target', items })),
  verb('target presses', keys, (keys) => ({ kind: 'press', who: 'target', keys })),
  verb('target interrupts', keys, (keys) => ({ kind: 'interrupt', who: 'target', keys })),
  verb('record', filledText, (file) => event('record', {}, { file })),
  verb('log', text, (message) => event('log', {}, { message })),
  verb('error', filledText, (message) => event('error', {}, { message })),
  verb('reject', filledText, (status) => event('reject', { status })),
  verb('event', mapOf(textOrEmpty), (equals) => ({ kind: 'event', equals })),
  verb('end', oneOf(OUTCOMES), (outcome) => event('end', { outcome })),
]);

const PHRASES = new Map<string, Step>([
  ['stay silent', { kind: 'stay silent' }],
  ['queue moves', { kind: 'queue moves' }],
  ['hang up', { kind: 'hang up', who: 'caller' }],
  ['target hangs up', { kind: 'hang up', who: 'target' }],
]);

function unknownStep(words: string): string {
  if (VERBS.has(words)) return `"${words}" needs a colon and a value`;
  if (PHRASES.has(words)) return `"${words}" stands alone, with no colon`;
  return `unknown step "${words}"; the steps are ${[...VERBS.keys(), ...PHRASES.keys()].join(', ')}`;
}

export const step = z.unknown().transform((written, context): Step => {
  const phrase = typeof written === 'string' && PHRASES.get(written);
  if (phrase) return phrase;

  const names = written && typeof written === 'object' ? Object.keys(written) : [];
  const schema = names.map((name) => VERBS.get(name)).find(Boolean);
  const result = schema?.safeParse(written);
  if (result?.success) return result.data;
  if (result) result.error.issues.forEach((issue) => context.addIssue({ ...issue }));
  else context.addIssue(unknownStep(typeof written === 'string' ? written : (names[0] ?? '')));
  return z.NEVER;
});

export function isExpectation(step: Step): step is Expectation {
  return ['hear', 'reach', 'transfer', 'event'].includes(step.kind);
}
