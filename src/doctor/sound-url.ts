import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import wavefile from 'wavefile';
import { MEDIA_PATH, MediaServer } from '../media-server/media-server.js';
import { SAMPLE_RATE } from '../prompts/audio/samples.js';
import { Folders } from '../prompts/folders.js';
import { Prompts } from '../prompts/prompts.js';
import { parseLocation } from '../store/database/location.js';
import { readDatabase } from './reader.js';
import { askIvrd } from './running-ivrd.js';
import type { Site } from './site.js';

/** The one sound that every controller can serve, whatever its prompts. */
const SILENCE = 'silence-10s.wav';

export interface Offer {
  url: string;
  close(): void;
}

/** An address under `IVRD_MEDIA_URL` that gives a sound, if the setting is right. */
export async function offerSound(site: Site): Promise<Offer | undefined> {
  const { mediaUrl } = site;
  if (!mediaUrl) return undefined;
  // A new path each time, so that no cache answers.
  const folder = `${mediaUrl}${MEDIA_PATH}${randomUUID()}`;
  try {
    return await standIn(site, folder);
  } catch {
    return fromRunningIvrd(site, folder).catch(() => undefined);
  }
}

/** Listens where `ivrd serve` would. */
async function standIn({ httpListen }: Site, folder: string): Promise<Offer> {
  const name = `${randomUUID()}.wav`;
  const wav = new wavefile.WaveFile();
  wav.fromScratch(1, SAMPLE_RATE, '16', new Int16Array(SAMPLE_RATE / 10));
  const server = createServer((request, response) => {
    const isOurs = basename(request.url ?? '') === name;
    // A load balancer must not take this for a ready ivrd.
    response.writeHead(isOurs ? 200 : 503, { 'content-type': 'audio/wav', connection: 'close' });
    response.end(isOurs ? wav.toBuffer() : '');
  });
  await once(server.listen(httpListen), 'listening');
  return { url: `${folder}/${name}`, close: () => server.close().closeAllConnections() };
}

async function fromRunningIvrd(site: Site, folder: string): Promise<Offer | undefined> {
  if (!(await askIvrd(site.httpListen))) return undefined;
  const [row] = await readDatabase(parseLocation(site), (query) =>
    query<{ secret_hash: string }>("SELECT secret_hash FROM credentials WHERE kind = 'media'"),
  );
  // With no key, that ivrd was started without IVRD_MEDIA_URL, and the fetch will rightly fail.
  const key = Buffer.from(row?.secret_hash ?? '', 'hex');
  const folders = new Folders(site);
  const server = new MediaServer('', key, folders, new Prompts(folders, site.limits));
  const address = server.addressOf({ path: SILENCE, durationMs: 0 });
  return { url: `${folder}/${basename(address)}`, close: () => undefined };
}
