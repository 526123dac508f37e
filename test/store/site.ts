import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { openSqlite } from '../../src/common/sqlite.js';
import { Store } from '../../src/store/store.js';
import { MariaDb, missingMariaDb } from '../lab/mariadb.js';
import { describeRequiring } from '../lab/requires.js';
import { afterAllFiles } from '../lab/setup/tear-down.js';

let server: Promise<MariaDb> | undefined;

/** One server for all the store's tests, started when the first needs it. */
export function mariaDb() {
  server ??= MariaDb.start();
  return server;
}

afterAllFiles(async () => {
  await (await server)?.dispose();
});

/** A fresh database for each test, the stores opened on it, and a user's own SQL client. */
export class Site {
  location: { dataDir: string; databaseUrl?: string } = { dataDir: '' };
  lines: { level: string; message: string }[] = [];
  private cleanUps: (() => unknown)[] = [];
  private client: ReturnType<Site['connect']> | undefined;

  constructor(readonly dialect: 'sqlite' | 'mysql') {
    beforeEach(async () => {
      this.lines = [];
      this.client = undefined;
      this.location = { dataDir: mkdtempSync(join(tmpdir(), 'ivrd-store-')) };
      if (dialect === 'mysql') this.location.databaseUrl = await (await mariaDb()).createDatabase();
    });
    afterEach(async () => {
      for (const cleanUp of this.cleanUps.splice(0).reverse()) await cleanUp();
      rmSync(this.location.dataDir, { recursive: true, force: true });
    });
  }

  get file() {
    return join(this.location.dataDir, 'ivrd.sqlite');
  }

  /** Writes to `lines`. */
  get log() {
    const at = (level: string) => (message: string) => this.lines.push({ level, message });
    return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
  }

  /** For what must end before the folder is removed, which a later `afterEach` would not. */
  afterTest(cleanUp: () => unknown) {
    this.cleanUps.push(cleanUp);
  }

  async open(location = this.location) {
    const store = await Store.open(location, this.log);
    this.afterTest(() => store.close());
    return store;
  }

  logged(...levels: string[]) {
    return this.lines.filter(({ level }) => levels.includes(level)).map(({ message }) => message);
  }

  async sql(statement: string, values: unknown[] = []) {
    this.client ??= this.connect();
    return (await this.client)(statement, values);
  }

  insert(table: string, row: Record<string, unknown>) {
    const columns = Object.keys(row);
    const marks = columns.map(() => '?');
    return this.sql(`INSERT INTO ${table} (${columns}) VALUES (${marks})`, Object.values(row));
  }

  async column(statement: string, values: unknown[] = []) {
    return (await this.sql(statement, values)).map((row) => Object.values(row)[0]);
  }

  /** Another connection, which has nothing to do with any store. */
  async connect(): Promise<
    (sql: string, values?: unknown[]) => Promise<Record<string, unknown>[]>
  > {
    if (this.dialect === 'sqlite') {
      const database = openSqlite(this.file);
      this.afterTest(() => database.close());
      return async (sql, values = []) => {
        const statement = database.prepare(sql);
        if (statement.reader) return statement.all(...values);
        statement.run(...values);
        return [];
      };
    }
    const uri = this.location.databaseUrl;
    const connection = await createConnection({ uri, dateStrings: true });
    connection.on('error', () => (this.client = undefined));
    this.afterTest(() => connection.destroy());
    return async (sql, values) => (await connection.query(sql, values))[0] as never;
  }
}

export function onSqlite(title: string, suite: (site: Site) => void) {
  describe(`${title} on SQLite`, () => suite(new Site('sqlite')));
}

export function onMariaDb(title: string, suite: (site: Site) => void) {
  describeRequiring(`${title} on MariaDB`, missingMariaDb(), () => {
    before(async function () {
      this.timeout(120_000);
      await mariaDb();
    });
    suite(new Site('mysql'));
  });
}

export function onBothDatabases(title: string, suite: (site: Site) => void) {
  onSqlite(title, suite);
  onMariaDb(title, suite);
}

export function callStart(fields = {}) {
  return {
    id: crypto.randomUUID(),
    tenant: '-',
    extension: '2020',
    caller: '5551234',
    switch: 'asterisk',
    switchCallId: '1700000000.1',
    startedAt: new Date('2026-03-04T05:06:07.089Z'),
    ...fields,
  };
}
