import { join } from 'node:path';
import { startService, type Service } from '../../src/cli/service.js';
import { parseSettings } from '../../src/cli/settings.js';
import type { Site } from '../store/site.js';

/** Call inside `describe`. Starts whole controllers on the site's database, and stops them. */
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
    const at = (level: string) => (message: string) => site.lines.push({ level, message });
    const log = { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
    const service = await startService(settings(environment), log);
    services.push(service);
    return service;
  };
  afterEach(stopAll);
  return { start, stopAll, settings };
}

export function ago(days: number) {
  return new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 23).replace('T', ' ');
}

export function insert(site: Site, table: string, row: Record<string, unknown>) {
  const marks = Object.keys(row).map(() => '?');
  return site.sql(
    `INSERT INTO ${table} (${Object.keys(row)}) VALUES (${marks})`,
    Object.values(row),
  );
}
