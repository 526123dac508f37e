import type { ModuleType } from '../module-type.js';

export const answer: ModuleType = {
  name: 'Answer',
  help: 'Answers the call. An extension with `auto_answer` has done so already.',
  properties: [],
  outputs: [],
  needsCaller: true,
  run: (step) => step.ivr.answer(),
};
