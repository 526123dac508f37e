import type { Prompts } from '../../prompts/prompts.js';
import { StasisApplication } from '../../switches/asterisk/application.js';
import type { Dialler } from '../../switches/dialler.js';
import { FreeSwitchDialler } from '../../switches/freeswitch/dialler.js';
import { FreeSwitchServer } from '../../switches/freeswitch/server.js';
import type { CallHandler } from '../../switches/leg.js';
import { mediaOf } from './media.js';
import type { Part, Site } from './site.js';

export interface Switches extends Part {
  freeswitch: FreeSwitchServer;
  eslPort: number;
  asterisks: StasisApplication[];
  /** The switches through which outbound calls can be placed. */
  diallers: Dialler[];
}

export async function startSwitches(
  site: Site,
  prompts: Prompts,
  takeCall: CallHandler,
): Promise<Switches> {
  const { settings, log, folders } = site;
  const media = await mediaOf(site, prompts);
  const audioUrl = media?.audioUrl;
  const onCall: CallHandler = media
    ? (call): Promise<unknown> => media.published.then(() => takeCall(call))
    : takeCall;

  const freeswitch = new FreeSwitchServer({
    listen: settings.eslListen,
    allow: settings.eslAllow,
    dialTemplate: settings.eslDial,
    mediaDir: folders.media,
    audioUrl,
    log,
    onCall,
  });
  const eslPort = await freeswitch.listen();

  const asterisks = settings.ariUrls.map((url) => {
    const { ariApp: application, ariDial: dialTemplate } = settings;
    const silence = prompts.silence.bind(prompts);
    return new StasisApplication({
      url,
      application,
      dialTemplate,
      silence,
      audioUrl,
      log,
      onCall,
    });
  });
  const clients: (StasisApplication | FreeSwitchDialler)[] = [...asterisks];
  if (settings.eslUrl) {
    const { eslUrl: url, eslDial: dialTemplate } = settings;
    const callback = settings.eslCallback ?? { host: settings.eslListen.host, port: eslPort };
    clients.push(new FreeSwitchDialler({ url, dialTemplate, server: freeswitch, callback, log }));
  }
  for (const client of clients) client.start();

  async function close(): Promise<void> {
    await Promise.all([freeswitch.close(), ...clients.map((client) => client.close())]);
  }
  return { freeswitch, eslPort, asterisks, diallers: [...clients], close };
}
