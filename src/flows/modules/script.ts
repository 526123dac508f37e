import type { ModuleType } from '../module-type.js';

export const script: ModuleType = {
  name: 'Script',
  help: 'Runs JavaScript, with `ivr`, `$ivr` and `$runner`. It may `return` at the top level.',
  properties: [{ name: 'script', label: 'Script', kind: 'script', help: 'Not substituted.' }],
  result: 'What it gave `$runner.setResult`.',
  outputs: [],
  // Only running it can tell.
  waits: true,
  run: (step) => step.runScript(step.text('script')),
};
