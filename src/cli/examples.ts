import { cp, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../common/package-root.js';
import type { Store } from '../store/store.js';

const EXAMPLES = join(PACKAGE_ROOT, 'examples');

/** Adds the examples, keeping any row or prompt of the same name. Resolves to a line for the user. */
export async function addExamples(store: Store, soundsDir: string): Promise<string> {
  await cp(join(EXAMPLES, 'sounds'), soundsDir, { recursive: true, force: false });
  const read = (name: string): Promise<string> => readFile(join(EXAMPLES, name), 'utf8');
  await store.saveDefinitions(
    {
      notes: [{ name: 'test', source: await read('notes/test.js') }],
      flows: [{ name: 'test', definition: await read('flows/test.json') }],
      extensions: [
        { number: '2020', type: 'flow', flow: 'test', autoAnswer: false },
        { number: '2021', type: 'script', note: 'test', functionName: 'f_1' },
      ],
    },
    { replace: false },
  );
  return 'Extension 2020 runs the flow "test", and 2021 the note "test". Try: ivrd call 2021';
}
