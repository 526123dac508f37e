import { dirname } from 'node:path';
import { UserError } from '../../common/errors.js';
import { DEFAULT_TENANT } from '../../common/tenant.js';
import { oneLine } from '../../common/text.js';
import { writeArchive } from '../../flows/bivr/archive.js';
import { chooseExport } from '../../flows/exchange/choose-export.js';
import { writeAtomically } from '../../prompts/atomic-file.js';
import { count } from '../count.js';
import { loadExistingSite } from '../existing-site.js';
import { cannotWrite } from '../mistakes.js';
import { endProgress, showProgress } from '../progress.js';
import { withStore } from '../with-store.js';

export async function exportCommand(
  file: string,
  names: string[],
  { tenant = DEFAULT_TENANT }: { tenant?: string },
): Promise<void> {
  // Else a forgotten file name would make a flow's name the file's.
  if (!/\.bivr$/i.test(file)) throw new UserError(`${file}: an archive's name must end in .bivr`);
  const chosen = await withStore(loadExistingSite(), async (store) => {
    return chooseExport(store.definitions, { tenant, names, icons: await store.icons(tenant) });
  });

  showProgress(`Writing ${file}`);
  const bytes = writeArchive(chosen);
  try {
    await writeAtomically(file, (handle) => handle.writeFile(bytes));
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw isAbsent
      ? new UserError(`there is no folder ${dirname(file)}`)
      : cannotWrite(file, error);
  }
  endProgress();

  const { flows, templates, icons, missingTemplates } = chosen;
  const counts = [
    count(flows.length, 'flow'),
    count(templates.length, 'template'),
    count(icons.length, 'icon'),
  ];
  console.log(oneLine(`Wrote ${file}: ${counts.join(', ')}`));
  for (const name of missingTemplates) {
    console.log(oneLine(`warning: the template "${name}" is used, but ivrd does not have it`));
  }
}
