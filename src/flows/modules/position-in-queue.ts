import type { ModuleType } from '../module-type.js';

export const positionInQueue: ModuleType = {
  name: 'Position in Queue',
  help: "In a queue's waiting flow, finds the caller's place.",
  properties: [],
  result: '`1` for the first, and `0` outside a queue.',
  outputs: [],
  run: async (step) => String((await step.call.place?.position()) ?? 0),
};
