import { join } from 'node:path';
import { startService, type Service } from '../../src/cli/service.js';
import { parseSettings } from '../../src/cli/settings.js';
import type { Site } from '../store/site.js';

/** Starts whole controllers on the site's database, and stops them after the test. */
export function useControllers(site: Site) {
  const services: Service[] = [];
  const stopAll = () =>
    Promise.all(services.splice(0).map((service) => service.stop(AbortSignal.abort())));
  const settings = (environment: Record<string, string> = {}) =>
    parseSettings(
      {
        IVRD_ESL_LISTEN: '127.0.0.1:0',
        IVRD_HTTP_LISTEN: '127.0.0.1:0',
        IVRD_DATA_DIR: site.location.dataDir,
        IVRD_SOUNDS_DIR: join(site.location.dataDir, 'sounds'),
        IVRD_DATABASE_URL: site.location.databaseUrl,
        ...environment,
      },
      site.location.dataDir,
    );
  const start = async (environment: Record<string, string> = {}) => {
    const service = await startService(settings(environment), site.log);
    services.push(service);
    site.afterTest(stopAll);
    return service;
  };
  return { start, stopAll, settings };
}
