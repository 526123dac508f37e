import { UserError } from '../../common/errors.js';
import type { ModuleType } from '../module-type.js';

export const resetRetryCounter: ModuleType = {
  name: 'Reset Retry Counter',
  help: 'Sets a Retry Counter back to nought.',
  properties: [
    {
      name: 'counter',
      label: 'Counter',
      kind: 'module',
      help: "The Retry Counter's name; empty for all of this flow's.",
    },
  ],
  outputs: [],
  run(step) {
    const { frame } = step;
    const counter = step.text('counter').normalize();
    if (counter === '') frame.counts.clear();
    else if (frame.hasModule(counter)) frame.counts.delete(counter);
    else throw new UserError(`there is no module "${counter}"`);
  },
};
