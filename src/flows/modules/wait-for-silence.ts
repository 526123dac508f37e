import { awaitSilence } from '../../switches/silence/await-silence.js';
import type { ModuleType } from '../module-type.js';

export const waitForSilence: ModuleType = {
  name: 'Wait for Silence (AMD)',
  help: 'Waits until a greeting and its beep are over, so that an answering machine records the whole of the next prompt. Keys pressed meanwhile are kept.',
  properties: [
    {
      name: 'silence',
      label: 'Silence',
      kind: 'number',
      default: '2000',
      help: 'Milliseconds of quiet that end the wait; more than any pause in the greeting.',
    },
    {
      name: 'timeout',
      label: 'Time out',
      kind: 'number',
      default: '30000',
      help: 'The longest wait, in milliseconds.',
    },
  ],
  result: '`silence`, or `timeout` when the line never fell quiet or the call ended.',
  outputs: [
    { when: 'silence', label: 'Silence' },
    { when: 'timeout', label: 'Time out' },
  ],
  outputsAreAll: true,
  needsCaller: true,
  waits: true,
  async run(step) {
    const { context, stopped } = step.call;
    const wait = {
      silenceMs: step.number('silence'),
      timeoutMs: step.number('timeout'),
      clock: context.clock,
      blank: await context.prompts.silence(),
    };
    // Asterisk answers by itself when it listens, so all switches do.
    await step.ivr.answer();
    const quiet = await step.ivr.withParty(false, ({ leg }) => awaitSilence(leg, wait, stopped));
    return quiet ? 'silence' : 'timeout';
  },
};
