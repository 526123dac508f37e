import type { ModuleType } from '../module-type.js';

export const retryCounter: ModuleType = {
  name: 'Retry Counter',
  help: 'Counts how often the flow has passed through it.',
  properties: [
    {
      name: 'retry_count',
      label: 'Retry Count',
      kind: 'number',
      default: '3',
      help: 'How many times it gives `true`.',
    },
  ],
  result: '`true` that many times, then `false`.',
  outputs: [
    { when: 'true', label: 'Retry' },
    { when: 'false', label: 'Give up' },
  ],
  outputsAreAll: true,
  run(step) {
    const { counts } = step.frame;
    const count = (counts.get(step.name) ?? 0) + 1;
    counts.set(step.name, count);
    return String(count <= step.number('retry_count'));
  },
};
