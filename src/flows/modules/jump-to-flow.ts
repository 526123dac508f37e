import type { ModuleType } from '../module-type.js';
import { parseOverrides } from '../overrides.js';

export const jumpToFlow: ModuleType = {
  name: 'Jump to Flow',
  help: 'Runs another flow, and goes on when that comes to a dead end.',
  properties: [
    {
      name: 'flowname',
      label: 'Flow Name',
      kind: 'flow',
      required: true,
      help: 'The flow to run.',
    },
    {
      name: 'properties',
      label: 'Properties',
      kind: 'text-area',
      help: 'Lines of `module.key=value`, or of `key=value` for `<.key>`.',
    },
  ],
  result: "That flow's result.",
  outputs: [],
  waits: true,
  check({ properties = '' }) {
    parseOverrides([properties]);
  },
  run: (step) => step.runFlow(step.text('flowname'), parseOverrides(step.parts('properties'))),
};
