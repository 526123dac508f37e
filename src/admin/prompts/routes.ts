import { stat } from 'node:fs/promises';
import { z } from 'zod';
import { messageOf } from '../../common/errors.js';
import { foldName } from '../../common/tenant.js';
import { MediaCache } from '../../prompts/media-cache.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { sendSound } from '../http/send-sound.js';
import { compareNames, pageOf, pageQuery } from '../rows/paging.js';
import { write } from '../rows/sql.js';
import { checkUpload } from './check-upload.js';
import { forgetPrompt, identify, readDescriptions, recordPrompt } from './descriptions.js';
import { EXTENSIONS, SoundFiles } from './sound-files.js';

/** A list does not wait for larger files to be converted. */
const MEASURED_BYTES = 2 * 1024 * 1024;

/** Such as en, pt-br or common. Any other folder, such as voicemail, is part of a prompt's name. */
const LANGUAGE = /^(common|[a-z]{2,3}([-_][a-z\d]+)*)?$/;

const params = z.object({
  file: z.string().max(250).describe('Such as en/hello.wav or extensions/2020/menu.mp3, with %2F'),
});
const description = z.string().max(4000);

const promptView = z.object({
  file: z.string(),
  language: z.string(),
  name: z.string().describe('What a playlist puts in braces'),
  description: z.string(),
  bytes: z.number().optional(),
  modifiedAt: z.string().optional(),
  durationMs: z.number().optional(),
  problem: z.string().optional().describe('Why it cannot be played'),
});

const promptList = z.object({
  items: z.array(promptView),
  total: z.number(),
  languages: z.array(z.string()),
});

const listQuery = pageQuery.extend({
  language: z.string().optional(),
  extension: z.string().optional().describe("List this extension's own sounds instead"),
});

export type PromptView = z.output<typeof promptView>;
export type PromptList = z.output<typeof promptList>;

function named(file: string, text: string): PromptView {
  const { language: folder, name } = identify(file);
  const language = foldName(folder);
  const view = { file, language, name, description: text };
  if (language === EXTENSIONS) return { ...view, name: name.slice(name.indexOf('/') + 1) };
  return LANGUAGE.test(language) ? view : { ...view, language: '', name: `${folder}/${name}` };
}

export function promptRoutes(api: Api, { connection, folders, limits }: AdminContext): void {
  const media = new MediaCache(folders, limits);

  async function measure(files: SoundFiles, prompt: PromptView): Promise<PromptView> {
    try {
      const path = await files.find(prompt.file);
      const { size, mtime } = await stat(path);
      const sound = size <= MEASURED_BYTES ? await media.sound(path) : undefined;
      return {
        ...prompt,
        bytes: size,
        modifiedAt: mtime.toISOString(),
        durationMs: sound?.durationMs,
      };
    } catch (error) {
      return { ...prompt, problem: messageOf((error as Error).cause ?? error) };
    }
  }

  async function describe(
    tenant: string,
    file: string,
    path: string,
    text?: string,
  ): Promise<void> {
    const durationMs = (await media.sound(path).catch(() => undefined))?.durationMs ?? 0;
    const entry = {
      file,
      path,
      durationMs,
      createdAt: (await stat(path)).mtime,
      description: text,
    };
    await write(connection, (session) => recordPrompt(session, tenant, entry));
  }

  api.get(
    '/prompts',
    { summary: "List the tenant's sound files", query: listQuery, response: promptList },
    async ({ tenant, query }): Promise<PromptList> => {
      const files = await SoundFiles.of(folders, tenant);
      const descriptionOf = await connection.use((session) => readDescriptions(session, tenant));
      const names = (await files.list(query.extension)).sort(compareNames);
      const all = names.map((file) => named(file, descriptionOf(file)));
      const wanted = all.filter(
        ({ language }) => language === foldName(query.language ?? language),
      );
      const page = pageOf(wanted, query, (prompt) => [prompt.file, prompt.description]);

      // One by one, to leave the disk to the calls.
      const items: PromptView[] = [];
      for (const prompt of page.items) items.push(await measure(files, prompt));
      const languages = [...new Set(all.map(({ language }) => language))].filter(Boolean);
      return { items, total: page.total, languages };
    },
  );

  api.get(
    '/prompts/:file/audio',
    { summary: 'Get a sound as callers hear it', params, produces: 'audio/wav' },
    async ({ tenant, params: { file }, reply }) => {
      const files = await SoundFiles.of(folders, tenant);
      return sendSound(reply, (await media.sound(await files.find(file))).path);
    },
  );

  api.put(
    '/prompts/:file',
    {
      summary: 'Upload a sound file',
      params,
      query: z.object({
        description: description.optional(),
        replace: z.stringbool().default(false),
      }),
      upload: true,
      maxBytes: limits.soundBytes,
    },
    async ({ tenant, params: { file }, query, body }) => {
      await checkUpload(file, body);
      const files = await SoundFiles.of(folders, tenant);
      await describe(tenant, file, await files.write(file, body, query.replace), query.description);
    },
  );

  api.patch(
    '/prompts/:file',
    { summary: 'Describe a sound file', params, body: z.object({ description }) },
    async ({ tenant, params: { file }, body }) => {
      const files = await SoundFiles.of(folders, tenant);
      await describe(tenant, file, await files.find(file), body.description);
    },
  );

  api.delete(
    '/prompts/:file',
    { summary: 'Delete a sound file', params },
    async ({ tenant, params: { file } }) => {
      await (await SoundFiles.of(folders, tenant)).remove(file);
      await write(connection, (session) => forgetPrompt(session, tenant, file));
    },
  );
}
