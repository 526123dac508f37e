import type { ModuleType } from '../module-type.js';
import type { Step } from '../step.js';
import { PROMPT, TERMINATORS, timeouts } from './common-properties.js';

/** The condition, as a script that returns whether it holds. */
export function conditionScript(condition: string): string {
  return `return !!(${condition.replace(/[\s;]+$/, '')}\n);`;
}

async function isAccepted(step: Step, val: string): Promise<boolean> {
  const condition = step.text('condition');
  if (condition.trim() === '') return val !== '';
  return (await step.evaluate(conditionScript(condition), undefined, { val })) === true;
}

export const dtmfInput: ModuleType = {
  name: 'DTMF Input',
  help: 'Plays a prompt, which a key interrupts, and collects keys.',
  properties: [
    PROMPT,
    {
      name: 'max_dtmf_length',
      label: 'Max DTMF Length',
      kind: 'number',
      default: '10',
      help: 'It ends at this many keys.',
    },
    {
      name: 'timeout',
      label: 'Time out',
      kind: 'text',
      default: '30000',
      help: 'Milliseconds to wait for each key; or `5000,3000` for the first key and the others.',
    },
    TERMINATORS,
    {
      name: 'remove_term',
      label: 'Remove Terminator',
      kind: 'yes-no',
      default: 'yes',
      help: 'Whether the terminator is left out of the result.',
    },
    {
      name: 'secret',
      label: 'Secret',
      kind: 'yes-no',
      default: 'no',
      help: 'Whether the keys are masked in the trace and the log.',
    },
    {
      name: 'condition',
      label: 'Condition',
      kind: 'script',
      help: 'A JavaScript expression over `val`, such as `val.length == 4`. By default, any key.',
    },
    {
      name: 'retry',
      label: 'Retry',
      kind: 'number',
      default: '0',
      help: 'How many more times to ask while the condition does not hold.',
    },
    {
      name: 'prompt_retry',
      label: 'Retry Prompt',
      kind: 'prompt',
      help: 'Played instead of the prompt when it asks again.',
    },
  ],
  result: 'The keys; empty when the condition never held.',
  outputs: [],
  needsCaller: true,
  waits: true,
  check({ timeout }) {
    if (timeout) timeouts(timeout);
  },
  async run(step) {
    const { firstKeyMs, betweenKeysMs } = timeouts(step.textOrDefault('timeout'));
    const rules = {
      firstKeyMs,
      betweenKeysMs,
      maxLength: step.number('max_dtmf_length'),
      terminators: step.text('termdtmf').toUpperCase(),
      removeTerminator: step.flag('remove_term'),
      secret: step.flag('secret'),
    };
    for (let attempt = 0; attempt <= Math.max(step.number('retry'), 0); attempt++) {
      const playlist = (attempt > 0 && step.text('prompt_retry')) || step.text('prompt');
      const keys = await step.ivr.playAndInput(playlist, rules);
      if (!step.ivr.hasCaller || step.call.stopped.aborted) break;
      if (await isAccepted(step, keys)) return keys;
    }
    return '';
  },
};
