import { Folders } from '../../prompts/folders.js';
import { addExamples } from '../examples.js';
import { loadSettings } from '../settings.js';
import { withStore } from '../with-store.js';

export async function init(options: { examples?: boolean }): Promise<void> {
  const settings = loadSettings();
  await new Folders(settings).create();
  await withStore(settings, async (store) => {
    console.log(`The tables are ready. Prompts go in ${settings.soundsDir}`);
    if (options.examples) console.log(await addExamples(store, settings));
  });
}
