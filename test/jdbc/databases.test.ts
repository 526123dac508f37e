import assert from 'node:assert/strict';
import { connectionManagerObject } from '../../src/scripting/jdbc/connection-manager.js';
import { MariaDb, missingMariaDb } from '../lab/mariadb.js';
import { missingPostgres, Postgres } from '../lab/postgres.js';
import { describeRequiring } from '../lab/requires.js';
import { PATIENT, startEngine } from '../scripting/harness.js';
import { PATIENT_LIMITS, Site } from '../services/sql/site.js';
import { jdbcScenarios } from './jdbc-scenarios.js';
import { poolScenarios } from './pool-scenarios.js';
import { queryScenarios } from './query-scenarios.js';

const count = (to) =>
  `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${to})`;

const KINDS = [
  {
    name: 'SQLite',
    key: 'INTEGER PRIMARY KEY',
    // SQLite would store a DECIMAL as a double.
    types: { decimal: 'TEXT', timestamp: 'DATETIME', bytes: 'BLOB' },
    slow: `${count(1e12)} SELECT count(*) FROM n`,
    many: `${count(1e12)} SELECT i FROM n`,
    huge: 'SELECT zeroblob(4000000)',
  },
  {
    name: 'MariaDB',
    missing: missingMariaDb(),
    Server: MariaDb,
    charset: 'CHARACTER SET utf8mb4',
    key: 'INT AUTO_INCREMENT PRIMARY KEY',
    types: { decimal: 'DECIMAL(30,4)', timestamp: 'DATETIME(6)', bytes: 'BLOB' },
    slow: "SELECT BENCHMARK(1e12, MD5('slow'))",
    many: 'SELECT seq FROM seq_1_to_1000000000',
    huge: "SELECT REPEAT('x', 4000000)",
    running: "SELECT 1 FROM information_schema.processlist WHERE info LIKE 'SELECT BENCH%'",
  },
  {
    name: 'PostgreSQL',
    missing: missingPostgres(),
    Server: Postgres,
    key: 'SERIAL PRIMARY KEY',
    types: { decimal: 'DECIMAL(30,4)', timestamp: 'TIMESTAMP', bytes: 'BYTEA' },
    slow: 'SELECT pg_sleep(600)',
    many: 'SELECT generate_series(1, 1000000000)',
    huge: "SELECT repeat('x', 4000000)",
    running: "SELECT 1 FROM pg_stat_activity WHERE query LIKE 'SELECT pg_sleep%'",
  },
];

const PRELUDE = `var con = db.getConnection(), st = con.createStatement();
  function failure(action) { try { action(); } catch (error) { return error.message; } }
  function one(sql) { var rs = con.createStatement().executeQuery(sql); rs.next(); return rs; }`;

async function propertiesOf(server) {
  if (!server) return { 'db1.url': 'jdbc:sqlite:crm.db' };
  const { protocol, host, pathname, username, password } = new URL(await server.createDatabase());
  const url = `jdbc:${protocol}//${host}${pathname}?useUnicode=true&characterEncoding=UTF-8`;
  return { 'db1.url': url, 'db1.user': username, 'db1.password': password };
}

for (const kind of KINDS) {
  describeRequiring(`scripts on ${kind.name}`, kind.missing, () => {
    let engine;
    const lab = {
      kind,
      site: undefined,
      server: undefined,
      /** Runs a script as one call, with `db`, `con`, `st`, `one` and `failure` in scope. */
      async script(source, variables = {}) {
        const session = lab.site.session();
        const sandbox = engine.open({ findNote: () => undefined, now: Date.now });
        const db = connectionManagerObject(session, 'db1');
        try {
          return await sandbox.runBody('test', `${PRELUDE}\n${source}`, { db, ...variables });
        } finally {
          sandbox.close();
          await session.close();
        }
      },
    };

    before(async function () {
      this.timeout(120_000);
      engine = await startEngine(PATIENT);
      lab.server = await kind.Server?.start();
      lab.site = new Site(await propertiesOf(lab.server));
    });

    beforeEach(async () => {
      const { decimal, timestamp, bytes } = kind.types;
      await lab.site.run('DROP TABLE IF EXISTS members');
      await lab.site.run(`CREATE TABLE members (id ${kind.key}, name VARCHAR(200), big BIGINT,
        price ${decimal}, seen ${timestamp}, born DATE, vip BOOLEAN, photo ${bytes}) ${kind.charset ?? ''}`);
      await lab.site.run("INSERT INTO members (name) VALUES ('Ann'), ('Bob'), ('千代')");
    });

    afterEach(() => {
      Object.assign(lab.site.limits, PATIENT_LIMITS);
      assert.equal(lab.site.databases.borrowed, 0);
    });

    after(async () => {
      await lab.site?.dispose();
      await lab.server?.dispose();
    });

    jdbcScenarios(lab);
    queryScenarios(lab);
    poolScenarios(lab);
  });
}
