import type { ModuleType } from '../module-type.js';

export const disconnect: ModuleType = {
  name: 'Disconnect',
  help: 'Hangs up; after an attended transfer, it joins the caller and the target instead.',
  properties: [],
  outputs: [],
  ends: true,
  run: (step) => step.ivr.dropcall(),
};
