import { messageOf } from '../../common/errors.js';
import { aborted } from '../../common/signals.js';
import { count } from '../count.js';
import { addExamples } from '../examples.js';
import { createLog } from '../log.js';
import { startService } from '../service.js';
import { describeUnknown, loadSettings } from '../settings.js';
import { watchStopSignals } from '../stop-signals.js';

export async function serve(options: { examples?: boolean }): Promise<void> {
  const settings = loadSettings();
  const log = createLog(settings.logLevel, process.stdout, settings.logFormat);
  for (const name of settings.unknown) log.warn(describeUnknown(name));
  // A fault in one call must not end all the others.
  process.on('unhandledRejection', (error) => {
    log.error(`unexpected error: ${(error as Error | undefined)?.stack ?? messageOf(error)}`);
  });

  const { stopping, hurrying } = watchStopSignals(settings.limits.drainMs, log);
  log.info('opening the database, and bringing its tables up to date');
  const service = await startService(settings, log);
  if (options.examples && service.store.definitions.allExtensions().length === 0) {
    log.info(await addExamples(service.store, settings));
  }
  log.info(`the web app is at ${service.web.url}`);
  // Calls matter more than a link that `ivrd user add` can stand in for.
  const link = await service.web.setupLink().catch((error: unknown) => {
    log.warn(`no set-up link could be made: ${messageOf(error)}`);
  });
  if (link) log.info(`to make the first account, open this link within a day: ${link}`);
  log.info(`listening for FreeSWITCH on ${settings.eslListen.host}:${service.eslPort}`);

  await aborted(stopping);
  const { liveCalls } = service.controller;
  if (liveCalls > 0) {
    log.info(`waiting for ${count(liveCalls, 'live call')}; a second signal stops at once`);
  }
  await service.stop(hurrying);
  log.info('stopped');
}
