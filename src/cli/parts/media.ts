import type { WebServer } from '../../admin/server.js';
import { aborted } from '../../common/signals.js';
import { Stop } from '../../common/stop.js';
import { MEDIA_PATH, MediaServer } from '../../media-server/media-server.js';
import { siteKey } from '../../media-server/site-key.js';
import type { Prompts } from '../../prompts/prompts.js';
import type { AudioUrl } from '../../switches/leg.js';
import type { Site } from './site.js';

export interface Media {
  audioUrl: AudioUrl;
  /** Resolves when the addresses work. Switches connect a moment before the web server listens. */
  published: Promise<void>;
  publish(web: WebServer): void;
}

// One for each ivrd, shared by the switches, which hand out addresses, and the web server.
const started = new WeakMap<Site, Promise<Media>>();

/** Nothing without IVRD_MEDIA_URL. */
export function mediaOf(site: Site, prompts: Prompts): Promise<Media> | undefined {
  const { mediaUrl } = site.settings;
  if (mediaUrl && !started.has(site)) started.set(site, startMedia(mediaUrl, site, prompts));
  return started.get(site);
}

async function startMedia(origin: string, site: Site, prompts: Prompts): Promise<Media> {
  const connection = await site.store.connect();
  const key = await connection.use(siteKey);
  await connection.close();

  const server = new MediaServer(origin, key, site.folders, prompts);
  const publishing = new Stop();
  return {
    audioUrl: (audio) => server.addressOf(audio),
    published: aborted(publishing.signal),
    publish(web) {
      web.addEndpoint(MEDIA_PATH, (request, reply) => server.serve(request, reply));
      publishing.abort('published');
    },
  };
}
