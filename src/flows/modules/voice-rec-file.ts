import type { ModuleType } from '../module-type.js';
import { introduceRecording, RECORDING } from './common-properties.js';

export const voiceRecFile: ModuleType = {
  name: 'Voice Rec (File)',
  help: 'Plays a prompt, and records to a file.',
  properties: [
    ...RECORDING,
    {
      name: 'file',
      label: 'File',
      kind: 'text',
      required: true,
      help: 'A relative name goes under `data/recordings`.',
    },
  ],
  result: 'The stored file; empty if nothing was recorded.',
  outputs: [],
  needsCaller: true,
  waits: true,
  run: async (step) => step.ivr.recordings.file(step.text('file'), await introduceRecording(step)),
};
