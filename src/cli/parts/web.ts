import { startServer, type WebServer } from '../../admin/server.js';
import type { Prompts } from '../../prompts/prompts.js';
import type { Engine } from '../wiring.js';
import { mediaOf } from './media.js';
import { createPhone } from './phone.js';
import type { Site } from './site.js';

export async function startWeb(site: Site, prompts: Prompts, engine: Engine): Promise<WebServer> {
  const { settings, store, folders, log, clock } = site;
  const connection = await store.connect();
  const phone = createPhone(site);
  const { limits } = settings;
  const { queues } = engine;

  const server = await startServer(
    { store, connection, folders, prompts, limits, log, clock, phone, queues },
    {
      listen: settings.httpListen,
      proxies: settings.httpProxies,
      appDir: settings.httpAppDir,
      loginMs: settings.loginMs,
    },
  );
  const media = await mediaOf(site, prompts);
  media?.publish(server);

  async function close(): Promise<void> {
    await phone.close();
    await server.close();
  }
  return { ...server, close };
}
