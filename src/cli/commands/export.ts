import { dirname } from 'node:path';
import { UserError } from '../../common/errors.js';
import { DEFAULT_TENANT } from '../../common/tenant.js';
import { oneLine } from '../../common/text.js';
import { writeArchive } from '../../flows/bivr/archive.js';
import { chooseExport } from '../../flows/exchange/choose-export.js';
import { writeAtomically } from '../../prompts/atomic-file.js';
import { loadSettings } from '../settings.js';
import { withStore } from '../with-store.js';

function count(items: unknown[], noun: string): string {
  return `${items.length} ${noun}${items.length === 1 ? '' : 's'}`;
}

export async function exportCommand(
  file: string,
  names: string[],
  { tenant = DEFAULT_TENANT }: { tenant?: string },
): Promise<void> {
  // Else a forgotten file name would make a flow's name the file's.
  if (!/\.bivr$/i.test(file)) throw new UserError(`${file}: an archive's name must end in .bivr`);
  const chosen = await withStore(loadSettings(), async (store) => {
    return chooseExport(store.definitions, { tenant, names, icons: await store.icons(tenant) });
  });

  const bytes = writeArchive(chosen);
  try {
    await writeAtomically(file, (handle) => handle.writeFile(bytes));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new UserError(`there is no folder ${dirname(file)}`);
  }

  const { flows, templates, icons, missingTemplates } = chosen;
  const counts = [count(flows, 'flow'), count(templates, 'template'), count(icons, 'icon')];
  console.log(oneLine(`Wrote ${file}: ${counts.join(', ')}`));
  for (const name of missingTemplates) {
    console.log(oneLine(`warning: the template "${name}" is used, but ivrd does not have it`));
  }
}
