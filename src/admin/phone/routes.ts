import { open } from 'node:fs/promises';
import { z } from 'zod';
import { Stop } from '../../common/stop.js';
import type { Account } from '../access/accounts.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { notFound } from '../http/errors.js';
import type { Owner } from './phone.js';
import { actionSchema, dialSchema } from './protocol.js';

const LARGEST_DRAFT_BYTES = 16 * 1024 * 1024;

const count = z.coerce.number().int().min(0);
const params = z.object({ id: z.string() });
/** Even to listen in: a call's SQL and HTTP are real. */
const role = 'administrator';

function ownerOf({ account, tenant }: { account: Account; tenant: string }): Owner {
  return { account: account.name, tenant };
}

export function phoneRoutes(api: Api, { phone }: AdminContext): void {
  api.post(
    '/phone/calls',
    {
      summary: 'Start a simulated call',
      description:
        'It runs in real time, and hangs up unless its moments are polled. Its SQL and HTTP are ' +
        'real. It writes no statistic, prompt, recording or mailbox, and sends no mail.',
      body: dialSchema,
      maxBytes: LARGEST_DRAFT_BYTES,
      response: z.object({ id: z.string() }),
    },
    async (request) => ({ id: await phone.dial(ownerOf(request), request.body) }),
  );

  api.get(
    '/phone/calls/:id/moments',
    {
      summary: 'Wait for what happens next in a call',
      description: 'Answers as soon as there are more moments than `seen`, or within 20 seconds.',
      role,
      params,
      query: z.object({ seen: count.default(0) }),
      response: z.object({
        moments: z.array(z.looseObject({ type: z.string(), at: z.number(), who: z.string() })),
        over: z.boolean(),
      }),
    },
    (request) => {
      const call = phone.find(ownerOf(request), request.params.id);
      const leaving = new Stop();
      request.reply.raw.once('close', () => leaving.abort('closed'));
      return call.poll(request.query.seen, leaving.signal);
    },
  );

  api.post(
    '/phone/calls/:id/actions',
    {
      summary: 'Press keys, hang up, end a transfer or skip a wait',
      params,
      body: actionSchema,
      response: z.object({ done: z.boolean().describe('False if the call has moved on.') }),
    },
    async (request) => {
      const call = phone.find(ownerOf(request), request.params.id);
      return { done: await call.act(request.body) };
    },
  );

  api.get(
    '/phone/calls/:id/sounds/:sound',
    {
      summary: 'Get a sound that a call has played',
      role,
      params: params.extend({ sound: count }),
      produces: 'audio/wav',
    },
    async (request) => {
      const { id, sound } = request.params;
      const path = phone.find(ownerOf(request), id).feed.soundFile(sound);
      const file = path && (await open(path).catch(() => undefined));
      if (!file) throw notFound(`sound ${sound} in this call`);
      return file.createReadStream();
    },
  );

  api.post(
    '/phone/calls/:id/test',
    {
      summary: 'Write a call that is over as a call test',
      description: 'The test is run before it is sent, with the answers that the call got.',
      params,
      response: z.object({ yaml: z.string(), passes: z.boolean(), notes: z.array(z.string()) }),
    },
    (request) => phone.find(ownerOf(request), request.params.id).asTest(),
  );

  api.delete('/phone/calls/:id', { summary: 'Hang up, and forget a call', params }, (request) =>
    phone.discard(ownerOf(request), request.params.id),
  );
}
