import type { ModuleType } from '../module-type.js';

export const callTransferFromQueue: ModuleType = {
  name: 'Call Transfer from Queue',
  help: '',
  properties: [],
  outputs: [],
  run: () => '',
};
