import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '../../../src/common/limits.js';
import { NO_LOG } from '../../../src/common/log.js';
import { Databases } from '../../../src/services/sql/databases.js';

/** On a busy machine, SQLite's process can take longer to start than a request may by default. */
export const PATIENT_LIMITS = { ...DEFAULT_LIMITS, requestMs: 60_000 };

/** `Databases` in a temporary folder. A test may change `limits` and `properties` at any time. */
export class Site {
  readonly folder = mkdtempSync(join(tmpdir(), 'ivrd-sql-'));
  readonly dataDir = join(this.folder, 'data');
  readonly limits = { ...PATIENT_LIMITS };
  readonly databases = new Databases({
    limits: this.limits,
    log: NO_LOG,
    dataDir: this.dataDir,
    fileRoots: [],
  });

  constructor(public properties = {}) {}

  session(overrides = {}, tenant = '-') {
    const properties = { ...this.properties, ...overrides };
    return this.databases.session(tenant, (name) => properties[name]);
  }

  /** One statement in a call of its own. */
  async run(sql, overrides = {}, tenant = '-') {
    const session = this.session(overrides, tenant);
    try {
      return await session.run('db1', typeof sql === 'string' ? [sql] : sql);
    } finally {
      await session.close();
    }
  }

  async value(sql, overrides = {}, tenant = '-') {
    return (await this.run(sql, overrides, tenant)).rows[0]?.[0];
  }

  async dispose() {
    await this.databases.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
