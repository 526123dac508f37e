import type { ModuleType } from '../module-type.js';

export const response18x: ModuleType = {
  name: 'Response 18x',
  help: 'Sends 180 Ringing or 183 Session Progress, before the answer.',
  properties: [
    {
      name: 'rescode',
      label: 'Response Code',
      kind: 'selection',
      rule: '180;183',
      default: '180',
      help: 'A 183 always has SDP.',
    },
    { name: 'sdp', label: 'Add SDP', kind: 'yes-no', default: 'no', help: 'Starts early media.' },
  ],
  outputs: [],
  needsCaller: true,
  run: (step) => step.ivr.response18x(step.number('rescode'), step.flag('sdp')),
};
