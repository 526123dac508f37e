import type { ModuleType } from '../module-type.js';
import { SUCCEEDED_OR_FAILED, timeouts } from './common-properties.js';

export const callTransferFromQueue: ModuleType = {
  name: 'Call Transfer from Queue',
  help: "In a queue's waiting flow, makes a blind transfer. No agent is rung for the caller meanwhile.",
  properties: [
    { name: 'number', label: 'Number', kind: 'text', help: '`transfer.allow` must permit it.' },
    {
      name: 'timeout',
      label: 'Time out',
      kind: 'text',
      default: '30000',
      help: 'Milliseconds to let it ring.',
    },
  ],
  result: '`true` when the target answered; else `false`, and the caller keeps their place.',
  outputs: SUCCEEDED_OR_FAILED,
  outputsAreAll: true,
  needsCaller: true,
  waits: true,
  check({ timeout }) {
    if (timeout) timeouts(timeout);
  },
  async run(step) {
    const ringMs = timeouts(step.textOrDefault('timeout')).firstKeyMs;
    return String(await step.ivr.transfer(step.text('number'), ringMs, 'blind'));
  },
};
