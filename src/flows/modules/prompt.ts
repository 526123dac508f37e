import type { ModuleType } from '../module-type.js';
import { PROMPT } from './common-properties.js';

export const prompt: ModuleType = {
  name: 'Prompt',
  help: 'Plays a playlist.',
  properties: [
    PROMPT,
    {
      name: 'stop_by_dtmf',
      label: 'Stop by DTMF',
      kind: 'yes-no',
      default: 'no',
      help: 'Whether a key stops it. Otherwise keys pressed meanwhile are discarded.',
    },
  ],
  result: 'The key that stopped it, or empty.',
  outputs: [],
  needsCaller: true,
  waits: true,
  run: (step) => step.ivr.play(step.text('prompt'), !step.flag('stop_by_dtmf')),
};
