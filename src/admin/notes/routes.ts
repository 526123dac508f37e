import { z } from 'zod';
import { UserError } from '../../common/errors.js';
import { describeLimit } from '../../common/limits.js';
import { foldName } from '../../common/tenant.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { HttpError, notFound } from '../http/errors.js';
import { deleteRow, findRow, putRow } from '../rows/definition-rows.js';
import { rowName, versionQuery } from '../rows/schemas.js';
import { save } from '../rows/sql.js';
import { expectedVersion, refuseStale, versionOf } from '../rows/version.js';
import { visibleTo } from '../rows/visible.js';
import { noteReview, reviewNote, usersOf } from './review.js';

const params = z.object({ name: rowName });
const source = z.string().transform((text) => text.replace(/^\uFEFF/, ''));

const noteSummary = z.object({
  name: z.string(),
  shared: z.boolean().describe("The default tenant's; saving it makes a copy for this tenant"),
});

const noteView = noteSummary.extend({
  ...noteReview.shape,
  source: z.string(),
  version: z.string().nullable(),
  usedBy: z.array(z.string()).describe('The extensions that run it'),
});

export type NoteSummary = z.output<typeof noteSummary>;
export type NoteView = z.output<typeof noteView>;

export function noteRoutes(api: Api, context: AdminContext): void {
  const { store, limits } = context;
  // JSON can take six bytes for one character.
  const maxBytes = 6 * limits.noteBytes + 1024;

  async function view(tenant: string, name: string): Promise<NoteView> {
    const note = store.definitions.note(tenant, name);
    if (!note) throw notFound(`note "${name}"`);
    const shared = !('tenant' in note) || foldName(String(note.tenant)) !== tenant;
    return {
      name: note.name,
      source: note.source,
      shared,
      version: shared ? null : versionOf(note.source),
      usedBy: usersOf(store.definitions, tenant, name).map(({ number }) => number),
      ...(await reviewNote(context, { ...note, tenant })),
    };
  }

  api.get(
    '/notes',
    { summary: 'List notes', response: z.array(noteSummary) },
    async ({ tenant }) => {
      await store.reload();
      return visibleTo(tenant, store.definitions.allNotes()).map((note): NoteSummary => ({
        name: note.name,
        shared: foldName(note.tenant) !== tenant,
      }));
    },
  );

  api.get(
    '/notes/:name',
    { summary: 'Read a note', params, response: noteView },
    async ({ tenant, params: { name } }) => {
      await store.reload();
      return view(tenant, name);
    },
  );

  api.post(
    '/notes/:name/check',
    {
      summary: 'Check a note without saving it',
      params,
      body: z.object({ source }),
      maxBytes,
      response: noteReview,
    },
    ({ tenant, params: { name }, body }) => reviewNote(context, { tenant, name, ...body }),
  );

  api.put(
    '/notes/:name',
    {
      summary: 'Add or replace a note, which is live at once',
      params,
      body: z.object({
        source,
        version: expectedVersion,
        force: z.boolean().default(false).describe('Save it even if it has errors'),
      }),
      maxBytes,
      response: noteView,
    },
    async ({ tenant, params: { name }, body: { source, version, force } }) => {
      if (Buffer.byteLength(source) > limits.noteBytes) {
        throw new UserError(`The note is too large: ${describeLimit(limits, 'noteBytes')}`);
      }
      const key = { tenant, name };
      const problems = force ? [] : (await reviewNote(context, { ...key, source })).problems;
      const error = problems.find(({ severity }) => severity === 'error');
      if (error) {
        const message = `${error.line ? `Line ${error.line}: ` : ''}${error.message}`;
        throw new HttpError(400, message, { code: 'errors', problems });
      }

      await save(context, async (session) => {
        const found = await findRow(session, 'notes', key);
        refuseStale(`note "${name}"`, found?.row.source, version);
        await putRow(session, 'notes', found, { key, columns: { source } });
      });
      return view(tenant, name);
    },
  );

  api.delete(
    '/notes/:name',
    { summary: 'Delete a note', params, query: versionQuery },
    ({ tenant, params: { name }, query }) =>
      save(context, async (session) => {
        const found = await findRow(session, 'notes', { tenant, name });
        if (!found) throw notFound(`note "${name}" in this tenant`);
        refuseStale(`note "${name}"`, found.row.source, query.version);
        await deleteRow(session, 'notes', found);
      }),
  );
}
