import type { TransferType } from '../../call/line.js';
import type { ModuleType } from '../module-type.js';
import type { Step } from '../step.js';
import { SUCCEEDED_OR_FAILED, timeouts } from './common-properties.js';

const TYPES: Record<string, TransferType> = {
  'Attended Transfer': 'attended',
  'Blind Transfer': 'blind',
  'Blind Transfer (Media before answer)': 'blind-with-early-media',
};

export async function transfer(step: Step, type: TransferType): Promise<string> {
  // The guide's sample borrows the timeout of a DTMF Input, which may be a pair.
  const ringMs = timeouts(step.textOrDefault('timeout')).firstKeyMs;
  return String(await step.ivr.transfer(step.text('number'), ringMs, type));
}

export const callTransfer: ModuleType = {
  name: 'Call Transfer',
  help: 'Rings a number. After an attended transfer the flow talks to the target, until it ends.',
  properties: [
    { name: 'number', label: 'Number', kind: 'text', help: '`transfer.allow` must permit it.' },
    {
      name: 'timeout',
      label: 'Time out',
      kind: 'text',
      default: '30000',
      help: 'Milliseconds to let it ring.',
    },
    {
      name: 'transfer_type',
      label: 'Transfer Type',
      kind: 'selection',
      rule: Object.keys(TYPES).join(';'),
      default: 'Attended Transfer',
      help: 'A blind transfer joins the two at the answer.',
    },
  ],
  result: '`true` when the target answered, else `false`.',
  outputs: SUCCEEDED_OR_FAILED,
  outputsAreAll: true,
  needsCaller: true,
  waits: true,
  check({ timeout }) {
    if (timeout) timeouts(timeout);
  },
  run: (step) => transfer(step, TYPES[step.textOrDefault('transfer_type')] ?? 'attended'),
};
