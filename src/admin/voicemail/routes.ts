import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { z } from 'zod';
import {
  deleteVoicemail,
  findVoicemail,
  isOwnVoicemailFile,
  voicemailOf,
  type Voicemail,
} from '../../services/mail/mailboxes.js';
import { queryOn } from '../../services/own-database.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { notFound } from '../http/errors.js';
import { sendSound } from '../http/send-sound.js';
import { paged, pageQuery } from '../rows/paging.js';
import { containing, sqlTime } from '../rows/sql.js';

const params = z.object({ id: z.string().max(64) });

const voicemailView = z.object({
  id: z.string(),
  user: z.string(),
  caller: z.string(),
  callId: z.string().optional(),
  durationMs: z.number(),
  properties: z.record(z.string(), z.string()),
  createdAt: z.string().nullable(),
  heard: z.boolean(),
});

const listQuery = pageQuery.extend({ unheard: z.stringbool().default(false) });

export type VoicemailView = z.output<typeof voicemailView>;

function view(voicemail: Voicemail): VoicemailView {
  const { id, user, caller, callId, durationMs, properties, heard } = voicemail;
  const createdAt = new Date(voicemail.createdAt).toJSON();
  return { id, user, caller, callId, durationMs, properties, createdAt, heard };
}

export function voicemailRoutes(api: Api, { connection, folders }: AdminContext): void {
  const sql = queryOn(connection);

  async function find(tenant: string, id: string): Promise<Voicemail> {
    const voicemail = await findVoicemail(sql, tenant, id);
    if (!voicemail) throw notFound('such message');
    return voicemail;
  }

  api.get(
    '/voicemails',
    { summary: 'List messages, newest first', query: listQuery, response: paged(voicemailView) },
    async ({ tenant, query: { search, unheard, limit, offset } }) => {
      const from = `FROM voicemails WHERE tenant = ? ${unheard ? 'AND heard_at IS NULL' : ''}
        AND (user LIKE ? ESCAPE '!' OR caller LIKE ? ESCAPE '!')`;
      const values = [tenant, containing(search.trim()), containing(search.trim())];
      const [count] = await sql(`SELECT COUNT(*) AS total ${from}`, values);
      const rows = await sql(
        `SELECT * ${from} ORDER BY created_at DESC, id LIMIT ${limit} OFFSET ${offset}`,
        values,
      );
      return { items: rows.map(voicemailOf).map(view), total: Number(count?.total) };
    },
  );

  api.get(
    '/voicemails/:id/audio',
    { summary: 'Get a message, which does not mark it as heard', params, produces: 'audio/wav' },
    async ({ tenant, params: { id }, reply }) => {
      const file = resolve((await find(tenant, id)).file);
      const isThere = (await isOwnVoicemailFile(folders, tenant, file)) && existsSync(file);
      if (!isThere) throw notFound('recording of this message in the voicemail folder');
      return sendSound(reply, file);
    },
  );

  api.patch(
    '/voicemails/:id',
    { summary: 'Mark a message as heard or new', params, body: z.object({ heard: z.boolean() }) },
    async ({ tenant, params: { id }, body: { heard } }) => {
      if ((await find(tenant, id)).heard === heard) return;
      const heardAt = heard ? sqlTime(Date.now()) : null;
      await sql('UPDATE voicemails SET heard_at = ? WHERE id = ?', [heardAt, id]);
    },
  );

  api.delete(
    '/voicemails/:id',
    { summary: 'Delete a message and its recording', params },
    async ({ tenant, params: { id } }) => deleteVoicemail(sql, folders, await find(tenant, id)),
  );
}
