import { UnknownEncodingError } from '../../../common/text.js';
import { PlacedError } from '../../../flows/bivr/within.js';
import { planImport, type ImportPlan } from '../../../flows/exchange/plan-import.js';
import { readIcons } from '../../../store/icons.js';
import type { AdminContext } from '../../context.js';
import { draftNames } from '../../flows/rows.js';
import { saveImport } from '../../flows/save-import.js';
import { HttpError } from '../../http/errors.js';
import type { Actor } from '../actor.js';
import { previewOf } from './preview.js';
import type { EncodingQuestion, ImportPreview, ImportRequest } from './schemas.js';

/** The reader advises a command-line option. Here that becomes a question for the dialog. */
function askForEncoding(error: unknown): never {
  const places: string[] = [];
  let cause = error;
  for (; cause instanceof PlacedError; cause = cause.cause) places.push(cause.place);
  if (!(cause instanceof UnknownEncodingError)) throw error;

  const question: EncodingQuestion = {
    likely: cause.likely?.encoding,
    sample: cause.likely?.sample,
  };
  const complaint = [...places, cause.message].join(': ');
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

  await saveImport(context.connection, plan.rows, account.name);
  await context.store.reload();
  return preview;
}
