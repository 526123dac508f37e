import { realClock, type Clock } from '../common/clock.js';
import type { Log } from '../common/log.js';
import { Folders } from '../prompts/folders.js';
import { Prompts } from '../prompts/prompts.js';
import { Store } from '../store/store.js';
import { StasisApplication } from '../switches/asterisk/application.js';
import { FreeSwitchServer } from '../switches/freeswitch/server.js';
import type { CallHandler } from '../switches/leg.js';
import type { Settings } from './settings.js';
import { startEngine, type Engine } from './wiring.js';

/** A running ivrd. */
export interface Service extends Engine {
  store: Store;
  freeswitch: FreeSwitchServer;
  eslPort: number;
  asterisks: StasisApplication[];
  /** Lets live calls finish, until `hurry` or the limit gives their callers back to the dialplan. */
  stop(hurry?: AbortSignal): Promise<void>;
}

export async function startService(
  settings: Settings,
  log: Log,
  clock: Clock = realClock,
): Promise<Service> {
  const { limits } = settings;
  const folders = new Folders(settings);
  await folders.create();
  const prompts = new Prompts(folders, limits);
  const store = await Store.open(settings, log);
  const engine = await startEngine(settings, {
    clock,
    folders,
    prompts,
    log,
    journal: store.journal,
    definitions: () => store.definitions,
  });
  const { controller } = engine;
  const onCall: CallHandler = (call) => controller.take(call);

  const freeswitch = new FreeSwitchServer({
    listen: settings.eslListen,
    allow: settings.eslAllow,
    dialTemplate: settings.eslDial,
    mediaDir: folders.media,
    log,
    onCall,
  });
  let eslPort: number;
  try {
    eslPort = await freeswitch.listen();
    // Only now: a second ivrd, started by mistake, must not empty the folder of the first.
    await folders.emptyTemp();
  } catch (error) {
    await Promise.all([freeswitch.close(), store.close()]);
    throw error;
  }
  store.watch();

  const asterisks = settings.ariUrls.map((url) => {
    const { ariApp: application, ariDial: dialTemplate } = settings;
    const silence = prompts.silence.bind(prompts);
    return new StasisApplication({ url, application, dialTemplate, silence, log, onCall });
  });
  for (const asterisk of asterisks) asterisk.start();

  async function stop(hurry?: AbortSignal): Promise<void> {
    await controller.drain(limits.drainMs, hurry);
    await Promise.all([freeswitch.close(), ...asterisks.map((asterisk) => asterisk.close())]);
    await Promise.all([engine.close(), store.close()]);
  }
  return { ...engine, store, freeswitch, eslPort, asterisks, stop };
}
