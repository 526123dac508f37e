// Puts something between a call and its databases. The SQL Query module and JDBC both end here.
import { UserError } from '../../common/errors.js';
import type { Limits } from '../../common/limits.js';
import { NO_LOG } from '../../common/log.js';
import { Databases } from '../../services/sql/databases.js';
import type { Link, Query, SqlResult } from '../../services/sql/link.js';
import { Pool } from '../../services/sql/pool.js';
import type { RowCollector } from '../../services/sql/row-collector.js';
import { CallSession, type SqlSession } from '../../services/sql/session.js';
import { readSettings, type PropertyReader, type Settings } from '../../services/sql/settings.js';

/** A connection, real or not. */
export interface Wire {
  readonly inTransaction: boolean;
  query(query: Query, options: { maxRows: number }): Promise<SqlResult>;
  close(): Promise<void>;
}

/** Gives a call its connection to `db`. `real` opens one to the database itself. */
export type Connector = (db: string, real: () => Promise<Wire>) => Promise<Wire>;

/** For a database that has no properties where the test runs. Only the dialect matters. */
const UNCONFIGURED: Settings = { dialect: 'sqlite', file: '', poolSize: 1 };

function settingsOf(db: string, property: PropertyReader): Settings {
  try {
    return readSettings(db, property);
  } catch {
    return UNCONFIGURED;
  }
}

function linkOver(wire: Wire): Link {
  return {
    get inTransaction() {
      return wire.inTransaction;
    },
    isBroken: false,
    connect: () => Promise.resolve(),
    query: (query, { maxRows }: RowCollector) => wire.query(query, { maxRows }),
    reset: () => Promise.resolve(),
    destroy: () => wire.close(),
  };
}

class TappedPool extends Pool {
  constructor(
    db: string,
    settings: Settings,
    limits: Limits,
    private readonly open: () => Promise<Wire>,
  ) {
    super(db, settings, limits);
  }

  override async borrow(): Promise<Link> {
    return linkOver(await this.open());
  }

  override giveBack(link: Link): Promise<void> {
    return link.destroy();
  }

  override discard(link: Link): void {
    void link.destroy();
  }
}

async function realWire(session: SqlSession, db: string): Promise<Wire> {
  const connection = await session.connect(db);
  return {
    get inTransaction() {
      return connection.inTransaction;
    },
    query: (query, options) =>
      connection.query(query, options).catch((error: unknown) => {
        // The connection over this one adds the database's name again.
        throw error instanceof UserError && error.cause instanceof Error ? error.cause : error;
      }),
    close: () => connection.close(),
  };
}

export class TappedDatabases extends Databases {
  constructor(
    private readonly real: Databases,
    private readonly limits: Limits,
    private readonly connector: Connector,
  ) {
    super({ limits, log: NO_LOG, dataDir: '', fileRoots: [] });
  }

  override session(tenant: string, property: PropertyReader): SqlSession {
    const { limits } = this;
    const real = this.real.session(tenant, property);
    const tapped = new CallSession({
      limits,
      findPool: (db) => {
        const open = (): Promise<Wire> => this.connector(db, () => realWire(real, db));
        return Promise.resolve(new TappedPool(db, settingsOf(db, property), limits, open));
      },
      started() {},
      ended() {},
    });
    return {
      run: (db, sql) => tapped.run(db, sql),
      connect: (db) => tapped.connect(db),
      async close() {
        await Promise.all([real.close(), tapped.close()]);
      },
    };
  }
}
