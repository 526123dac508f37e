import type { ModuleType } from '../module-type.js';

export const enqueue: ModuleType = {
  name: 'Enqueue',
  help: '',
  properties: [],
  outputs: [],
  run: () => '',
};
