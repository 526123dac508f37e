import type { ModuleType } from '../module-type.js';
import { introduceRecording, RECORDING } from './common-properties.js';

export const voiceRecPrompt: ModuleType = {
  name: 'Voice Rec (Prompt)',
  help: 'Plays a prompt, and records a new one.',
  properties: [
    ...RECORDING,
    {
      name: 'lang',
      label: 'Language',
      kind: 'text',
      default: 'common',
      help: 'A language code, or `common` for all languages.',
    },
    {
      name: 'name',
      label: 'Name',
      kind: 'text',
      required: true,
      help: 'It then plays as `{name}`.',
    },
    {
      name: 'description',
      label: 'Description',
      kind: 'text',
      help: 'Kept in the table `prompts`.',
    },
  ],
  result: 'The stored file; empty if nothing was recorded.',
  outputs: [],
  needsCaller: true,
  waits: true,
  run: async (step) =>
    step.ivr.recordings.prompt(
      step.textOrDefault('lang'),
      step.text('name'),
      await introduceRecording(step),
      step.text('description'),
    ),
};
