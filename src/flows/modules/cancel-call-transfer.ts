import type { ModuleType } from '../module-type.js';

export const cancelCallTransfer: ModuleType = {
  name: 'Cancel Call Transfer',
  help: 'Drops the target of an attended transfer, and returns to the caller.',
  properties: [],
  outputs: [],
  needsCaller: true,
  run: (step) => step.ivr.cancelTransfer(),
};
