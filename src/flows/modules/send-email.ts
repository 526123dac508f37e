import type { ModuleType } from '../module-type.js';

export const sendEmail: ModuleType = {
  name: 'Send Email',
  help: '',
  properties: [],
  outputs: [],
  run: () => '',
};
