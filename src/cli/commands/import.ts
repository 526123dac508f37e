import { readFile, stat } from 'node:fs/promises';
import { saveImport } from '../../admin/flows/save-import.js';
import { UserError } from '../../common/errors.js';
import type { Limits } from '../../common/limits.js';
import { DEFAULT_TENANT } from '../../common/tenant.js';
import { oneLine } from '../../common/text.js';
import { describeProblem } from '../../flows/check/index.js';
import { planImport } from '../../flows/exchange/plan-import.js';
import { checkFileSize, type InputFile } from '../../flows/exchange/read-files.js';
import { Folders } from '../../prompts/folders.js';
import { causeOf } from '../../store/database/failures.js';
import { count } from '../count.js';
import { warnOfNewSite } from '../existing-site.js';
import { createPrompts } from '../parts/prompts.js';
import { withProgress } from '../progress.js';
import { loadSettings } from '../settings.js';
import { withStore } from '../with-store.js';

export interface ImportOptions {
  tenant?: string;
  encoding?: string;
  force?: boolean;
}

async function load(name: string, limits: Limits): Promise<InputFile> {
  const details = await stat(name).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'ENOENT' ? new UserError(`${name}: there is no such file`) : error;
  });
  if (!details.isFile()) throw new UserError(`${name}: it is not a file`);
  checkFileSize(name, details.size, limits);
  return { name, bytes: await readFile(name) };
}

function printList(heading: string, items: string[]): void {
  if (items.length > 0) console.log(`${heading}:`);
  for (const item of items) console.log(`  ${oneLine(item)}`);
}

function explain(error: unknown): never {
  if (error instanceof UserError) throw error;
  throw new UserError(`Cannot write to the database: ${causeOf(error)}`);
}

export async function importCommand(names: string[], options: ImportOptions): Promise<void> {
  const settings = loadSettings();
  const { limits } = settings;
  const { tenant = DEFAULT_TENANT, encoding, force } = options;
  const files: InputFile[] = [];
  for (const name of names) files.push(await load(name, limits));

  warnOfNewSite(settings);
  const folders = new Folders(settings);
  await folders.create();
  const prompts = createPrompts(settings, folders);
  await withStore(settings, async (store) => {
    const plan = await withProgress(`Checking ${count(files.length, 'file')}`, () =>
      planImport(files, store.definitions, { tenant, encoding, limits, prompts }),
    );
    for (const problem of plan.problems) console.log(oneLine(describeProblem(problem)));
    if (plan.blocking.length > 0 && !force) {
      throw new UserError('nothing was imported; mend the errors, or use --force');
    }

    const saved = await withProgress('Saving', async () =>
      saveImport(await store.connect(), plan.rows, '').catch(explain),
    );
    for (const { action, kind, name } of saved) console.log(oneLine(`${action} ${kind} "${name}"`));
    printList('Skipped', plan.skipped);
    printList('Templates still needed', plan.needed.templates);
    printList('Flows still needed', plan.needed.flows);
  });
}
