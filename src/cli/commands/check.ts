import { oneLine } from '../../common/text.js';
import { checkDefinitions, describeProblem } from '../../flows/check/index.js';
import { Folders } from '../../prompts/folders.js';
import { count } from '../count.js';
import { checkSchedules } from '../parts/jobs.js';
import { checkOutboundCalls } from '../parts/outbound.js';
import { createPrompts } from '../parts/prompts.js';
import { checkQueues } from '../parts/queues.js';
import { endProgress, showProgress } from '../progress.js';
import { loadExistingSite } from '../existing-site.js';
import { withStore } from '../with-store.js';

/** Resolves to the exit code. */
export function check(): Promise<number> {
  const settings = loadExistingSite();
  return withStore(settings, async (store) => {
    const { definitions } = store;
    const { limits } = settings;
    const folders = new Folders(settings);
    await folders.create();
    const rows = {
      extensions: definitions.allExtensions(),
      notes: definitions.allNotes(),
      flows: definitions.allFlows(),
      moduleTemplates: definitions.allModuleTemplates(),
    };
    const checked = [
      count(rows.extensions.length, 'extension'),
      count(rows.notes.length, 'note'),
      count(rows.flows.length, 'flow'),
      count(rows.moduleTemplates.length, 'template'),
    ].join(', ');
    showProgress(`Checking ${checked}`);
    const prompts = createPrompts(settings, folders);
    const problems = await checkDefinitions(definitions, rows, { limits, prompts });
    for (const checkRows of [checkQueues, checkOutboundCalls, checkSchedules]) {
      problems.push(...(await checkRows(store, settings)));
    }
    endProgress();
    for (const problem of problems) console.log(oneLine(describeProblem(problem)));

    const errors = problems.filter(({ severity }) => severity === 'error').length;
    const found = `${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}`;
    console.log(`Checked ${checked}: ${problems.length > 0 ? found : 'all is well'}.`);
    return errors > 0 ? 1 : 0;
  });
}
