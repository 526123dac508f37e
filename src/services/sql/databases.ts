import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../common/errors.js';
import type { Limits } from '../../common/limits.js';
import type { Log } from '../../common/log.js';
import { foldName } from '../../common/tenant.js';
import { Pool } from './pool.js';
import { CallSession, type SqlSession } from './session.js';
import { readSettings, type PropertyReader } from './settings.js';
import { sqliteFile } from './sqlite-file.js';

export type { SqlRows, SqlSession } from './session.js';

export interface DatabasesOptions {
  limits: Limits;
  log: Log;
  dataDir: string;
  fileRoots: string[];
}

/** The databases that scripts and flows use; see docs/databases.md. */
export class Databases {
  /** By tenant and name. */
  private readonly current = new Map<string, Pool>();
  /** Pools whose properties have changed, while calls still use them. */
  private readonly retired = new Set<Pool>();
  private readonly sessions = new Map<SqlSession, Set<Pool>>();
  private isClosed = false;

  constructor(private readonly options: DatabasesOptions) {}

  get borrowed(): number {
    return this.pools.reduce((sum, pool) => sum + pool.borrowed, 0);
  }

  /** One for each call. It costs nothing until it is used. */
  session(tenant: string, property: PropertyReader): SqlSession {
    const used = new Set<Pool>();
    return new CallSession({
      limits: this.options.limits,
      findPool: async (db) => {
        const pool = await this.findPool(tenant, db, property);
        used.add(pool);
        return pool;
      },
      started: (session) => this.sessions.set(session, used),
      ended: (session) => {
        this.sessions.delete(session);
        this.forgetUnusedPools();
      },
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.sessions.keys()].map((session) => session.close()));
    await Promise.all(this.pools.map((pool) => pool.retire()));
  }

  private get pools(): Pool[] {
    return [...this.current.values(), ...this.retired];
  }

  private async findPool(tenant: string, db: string, property: PropertyReader): Promise<Pool> {
    const settings = readSettings(db, property);
    if (settings.dialect === 'sqlite') {
      settings.file = await sqliteFile(this.options, tenant, `${db}.url`, settings.file);
    }
    if (this.isClosed) throw new UserError('ivrd is shutting down');

    const key = JSON.stringify([foldName(tenant), foldName(db)]);
    const previous = this.current.get(key);
    if (previous && isDeepStrictEqual(previous.settings, settings)) return previous;
    if (previous) {
      this.options.log.info(`The properties of the database ${db} have changed`, { tenant });
      this.retired.add(previous);
      void previous.retire();
    }
    const pool = new Pool(db, settings, this.options.limits);
    this.current.set(key, pool);
    return pool;
  }

  private forgetUnusedPools(): void {
    for (const pool of this.retired) {
      const isUsed = [...this.sessions.values()].some((used) => used.has(pool));
      if (!isUsed && pool.isEmpty) this.retired.delete(pool);
    }
  }
}
