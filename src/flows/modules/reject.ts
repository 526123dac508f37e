import type { ModuleType } from '../module-type.js';

export const reject: ModuleType = {
  name: 'Reject',
  help: 'Refuses a call that has not been answered. One that has is hung up.',
  properties: [
    {
      name: 'rescode',
      label: 'Response Code',
      kind: 'number',
      rule: '[4-6][0-9][0-9]',
      default: '603',
      help: 'A SIP status from 400 to 699.',
    },
    {
      name: 'reason',
      label: 'Reason',
      kind: 'text',
      help: 'Its phrase; only FreeSWITCH sends it.',
    },
  ],
  outputs: [],
  ends: true,
  run: (step) => step.ivr.dropcall({ status: step.number('rescode'), reason: step.text('reason') }),
};
