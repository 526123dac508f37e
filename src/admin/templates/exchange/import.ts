import { UserError } from '../../../common/errors.js';
import { planImport, type ImportPlan } from '../../../flows/exchange/plan-import.js';
import { readIcons } from '../../../store/icons.js';
import { saveDefinitions } from '../../../store/save-definitions.js';
import type { AdminContext } from '../../context.js';
import { draftNames } from '../../flows/rows.js';
import { StoredFlow } from '../../flows/stored-flow.js';
import { HttpError } from '../../http/errors.js';
import { write } from '../../rows/sql.js';
import type { Actor } from '../actor.js';
import { previewOf } from './preview.js';
import type { EncodingQuestion, ImportPreview, ImportRequest } from './schemas.js';

/** The reader advises a command-line option. Here that becomes a question for the dialog. */
function askForEncoding(error: unknown): never {
  if (!(error instanceof UserError)) throw error;
  const [, complaint, advice] = /^(.*neither UTF-8 nor UTF-16); (.*)$/s.exec(error.message) ?? [];
  if (!advice) throw error;
  const [, likely, sample] = /--encoding (\S+), which reads "(.*)"$/s.exec(advice) ?? [];
  const question: EncodingQuestion = { likely, sample };
  throw new HttpError(422, `${complaint}; name its encoding.`, { code: 'encoding', ...question });
}

export async function prepareImport(
  { store, connection, limits, prompts }: AdminContext,
  tenant: string,
  { files, encoding }: ImportRequest,
): Promise<{ plan: ImportPlan; preview: ImportPreview }> {
  await store.reload();
  const { definitions } = store;
  const inputs = files.map(({ name, content }) => ({
    name,
    bytes: Buffer.from(content, 'base64'),
  }));
  const options = { tenant, encoding, limits, prompts };
  const plan = await planImport(inputs, definitions, options).catch(askForEncoding);
  const present = await connection.use(async (session) => ({
    icons: await readIcons(session, tenant),
    drafts: await draftNames(session, tenant),
  }));
  return { plan, preview: previewOf(plan, { tenant, definitions, ...present }) };
}

/** All or nothing. Gives what was done. */
export async function runImport(
  context: AdminContext,
  { tenant, account }: Actor,
  request: ImportRequest,
): Promise<ImportPreview> {
  const { plan, preview } = await prepareImport(context, tenant, request);
  if (request.version !== undefined && request.version !== preview.version) {
    const message = 'Nothing was imported: what it would replace has changed since the preview.';
    throw new HttpError(409, message, { code: 'stale' });
  }
  if (plan.blocking.length > 0 && !request.force) {
    const { problems } = preview;
    throw new HttpError(422, 'Nothing was imported, because the files have errors.', { problems });
  }

  const changed = preview.changes.filter(
    ({ kind, action }) => kind === 'flow' && action !== 'unchanged',
  );
  const forEachFlow = (work: (flow: StoredFlow) => Promise<void>): Promise<void> =>
    write(context.connection, async (session) => {
      for (const { name } of changed) {
        await work(await StoredFlow.read(session, { tenant, name, lock: true }));
      }
    });

  // The rows are saved in a transaction of their own, so what they replace is made safe first.
  await forEachFlow((flow) => flow.history.keepLive(flow.live));
  await context.connection.use((session) => saveDefinitions(session, plan.rows, true));
  await forEachFlow(async (flow) => {
    // Else the designer would show the draft in place of what was imported.
    await flow.setDraftAside();
    if (flow.live) await flow.history.add(flow.live, 'external', account.name);
  });
  await context.store.reload();
  return preview;
}
