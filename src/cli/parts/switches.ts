import type { Prompts } from '../../prompts/prompts.js';
import { StasisApplication } from '../../switches/asterisk/application.js';
import { FreeSwitchServer } from '../../switches/freeswitch/server.js';
import type { CallHandler } from '../../switches/leg.js';
import type { Part, Site } from './site.js';

export interface Switches extends Part {
  freeswitch: FreeSwitchServer;
  eslPort: number;
  asterisks: StasisApplication[];
}

export async function startSwitches(
  { settings, log, folders }: Site,
  prompts: Prompts,
  onCall: CallHandler,
): Promise<Switches> {
  const freeswitch = new FreeSwitchServer({
    listen: settings.eslListen,
    allow: settings.eslAllow,
    dialTemplate: settings.eslDial,
    mediaDir: folders.media,
    log,
    onCall,
  });
  const eslPort = await freeswitch.listen();

  const asterisks = settings.ariUrls.map((url) => {
    const { ariApp: application, ariDial: dialTemplate } = settings;
    const silence = prompts.silence.bind(prompts);
    return new StasisApplication({ url, application, dialTemplate, silence, log, onCall });
  });
  for (const asterisk of asterisks) asterisk.start();

  async function close(): Promise<void> {
    await Promise.all([freeswitch.close(), ...asterisks.map((asterisk) => asterisk.close())]);
  }
  return { freeswitch, eslPort, asterisks, close };
}
