import { join } from 'node:path';
import { Folders } from '../../prompts/folders.js';
import { addExamples, EXAMPLES } from '../examples.js';
import { loadSettings } from '../settings.js';
import { withStore } from '../with-store.js';

export async function init(options: { examples?: boolean }): Promise<void> {
  const settings = loadSettings();
  await new Folders(settings).create();
  await withStore(settings, async (store) => {
    console.log(`The tables are ready. Prompts go in ${settings.soundsDir}`);
    if (!options.examples) return;
    console.log(await addExamples(store, settings));
    console.log(`Their call tests, for ivrd test, are in ${join(EXAMPLES, 'tests')}`);
  });
}
