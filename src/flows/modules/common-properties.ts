import type { InputRules } from '../../call/party.js';
import type { RecordingRules } from '../../call/recordings.js';
import { integer } from '../../notes/arguments.js';
import type { Output, PropertyType } from '../module-type.js';
import type { Step } from '../step.js';

const KEYS_RULE = '[0-9A-Da-d*#, ]*';

export const PROMPT: PropertyType = {
  name: 'prompt',
  label: 'Prompt',
  kind: 'prompt',
  help: 'A playlist, such as `{welcome}`.',
};

export const TERMINATORS: PropertyType = {
  name: 'termdtmf',
  label: 'Terminator DTMF',
  kind: 'text',
  default: '#',
  rule: KEYS_RULE,
  help: 'Any of these keys ends it.',
};

export const REQUEST_TIMEOUT: PropertyType = {
  name: 'timeout',
  label: 'Time out',
  kind: 'number',
  help: 'Milliseconds for the request; by default `IVRD_LIMIT_REQUEST_MS`.',
};

export const HEADERS: PropertyType = {
  name: 'headers',
  label: 'Headers',
  kind: 'text-area',
  help: 'One `Name: value` a line.',
};

export const RESULT_PATH: PropertyType = {
  name: 'result_path',
  label: 'Result Path',
  kind: 'text',
  help: 'Where the result is in the reply, such as `account.balance`.',
};

export const SUCCEEDED_OR_FAILED: Output[] = [
  { when: 'true', label: 'Succeeded' },
  { when: 'false', label: 'Failed' },
];

export const RECORDING: PropertyType[] = [
  PROMPT,
  {
    name: 'timeout',
    label: 'Time out',
    kind: 'number',
    default: '60000',
    help: 'The longest recording, in milliseconds.',
  },
  TERMINATORS,
];

/** Plays the prompt of a recording in full: a key typed ahead must not leave the caller unasked. */
export async function introduceRecording(step: Step): Promise<RecordingRules> {
  const rules = {
    timeoutMs: step.number('timeout'),
    terminators: step.text('termdtmf').toUpperCase(),
  };
  await step.ivr.play(step.text('prompt'), true);
  return rules;
}

/** `10,000` is one number, as Brekeke's guide writes it; `5000,3000` is two. */
export function timeouts(text: string): Pick<InputRules, 'firstKeyMs' | 'betweenKeysMs'> {
  const isOne = /^\d{1,3}(,\d{3})+$/.test(text);
  const [first, between = first] = isOne ? [text] : text.split(/,(?!\d{3}(?:,|$))|(?<=\d{4}),/);
  return { firstKeyMs: integer('timeout', first), betweenKeysMs: integer('timeout', between) };
}
