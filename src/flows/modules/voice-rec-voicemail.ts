import type { ModuleType } from '../module-type.js';
import { introduceRecording, RECORDING } from './common-properties.js';

export const voiceRecVoicemail: ModuleType = {
  name: 'Voice Rec (Voicemail)',
  help: 'Plays a prompt, and records a voicemail.',
  properties: [
    ...RECORDING,
    {
      name: 'user',
      label: 'User',
      kind: 'text',
      required: true,
      help: 'Whose mailbox it goes to.',
    },
  ],
  result: 'The stored file; empty if nothing was recorded.',
  outputs: [],
  needsCaller: true,
  waits: true,
  run: async (step) =>
    step.ivr.recordings.voicemail(step.text('user'), await introduceRecording(step), {}),
};
