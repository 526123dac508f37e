import type { ModuleType } from '../module-type.js';

export const positionInQueue: ModuleType = {
  name: 'Position in Queue',
  help: '',
  properties: [],
  outputs: [],
  run: () => '',
};
