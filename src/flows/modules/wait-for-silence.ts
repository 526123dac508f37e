import type { ModuleType } from '../module-type.js';

export const waitForSilence: ModuleType = {
  name: 'Wait for Silence (AMD)',
  help: '',
  properties: [],
  outputs: [],
  run: () => '',
};
