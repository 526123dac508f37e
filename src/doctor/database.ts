import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { MIGRATIONS } from '../../migrations/index.js';
import { messageOf } from '../common/errors.js';
import { causeOf } from '../store/database/failures.js';
import { describeTarget, parseLocation, type Target } from '../store/database/location.js';
import { MIGRATIONS_TABLE } from '../store/database/options.js';
import { entitiesFor } from '../store/entities/index.js';
import { fault, ok, PASSWORD_ADVICE, unchecked, warning } from '../switches/examination.js';
import type { Finding, Findings } from '../switches/examination.js';
import { HOW_TO_INIT } from './folders.js';
import { readDatabase, type Query } from './reader.js';
import type { Site } from './site.js';

/** Reading every page of a larger file would take long, and compete with calls for the disk. */
const LARGEST_CHECKED_BYTES = 256 * 1024 * 1024;
const HOW_TO_RESTORE = 'Stop ivrd, and restore a backup.';

const LISTINGS = {
  sqlite: "SELECT name FROM sqlite_master WHERE type = 'table'",
  mysql: 'SELECT TABLE_NAME AS name FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE()',
};

const ADVICE: [cause: RegExp, advice: string][] = [
  [/access denied/i, `Correct the user and password in IVRD_DATABASE_URL. ${PASSWORD_ADVICE}`],
  [
    /unknown database|command denied/,
    "Check the name in IVRD_DATABASE_URL. As the server's administrator, run CREATE DATABASE " +
      'name if there is none, and GRANT ALL ON name.* TO user.',
  ],
  [/not a database|malformed/, `${HOW_TO_RESTORE} To start afresh, move the file away.`],
  [/locked/, 'End the transaction or the program that holds it.'],
  [/EACCES|EROFS|readonly|opened/, "Run the doctor as ivrd's user, or give that user the file."],
];
const IF_UNREACHABLE =
  'Start the server. Check the host and port in IVRD_DATABASE_URL, and its bind-address.';

export async function* examineDatabase(site: Site): Findings {
  let target: Target;
  try {
    target = parseLocation(site);
  } catch (error) {
    yield fault(messageOf(error), PASSWORD_ADVICE);
    return;
  }
  if (target.dialect === 'sqlite' && !existsSync(target.file)) {
    yield fault(`there is no database ${target.file}`, HOW_TO_INIT);
    return;
  }
  try {
    if (target.dialect === 'sqlite') accessSync(target.file, constants.R_OK | constants.W_OK);
    yield* await readDatabase(target, async (query) => [
      ...(target.dialect === 'sqlite' ? await examinePages(query, target.file) : []),
      await examineTables(query, target),
    ]);
  } catch (error) {
    const cause = causeOf(error);
    const otherwise = target.dialect === 'sqlite' ? HOW_TO_RESTORE : IF_UNREACHABLE;
    const advice = ADVICE.find(([pattern]) => pattern.test(cause))?.[1] ?? otherwise;
    yield fault(`cannot use ${describeTarget(target)}: ${cause}`, advice);
  }
}

async function examinePages(query: Query, file: string): Promise<Finding[]> {
  if (statSync(file).size > LARGEST_CHECKED_BYTES) {
    const advice = `At a quiet time, run: sqlite3 ${file} "PRAGMA quick_check"`;
    return [unchecked('whether a file as large as this is damaged', advice)];
  }
  const [row] = await query<{ quick_check: string }>('PRAGMA quick_check(1)');
  return row?.quick_check === 'ok' ? [] : [fault(`${file} is damaged`, HOW_TO_RESTORE)];
}

async function examineTables(query: Query, target: Target): Promise<Finding> {
  const database = describeTarget(target);
  const names = async (sql: string): Promise<string[]> =>
    (await query<{ name: string }>(sql)).map(({ name }) => name);
  const tables = await names(LISTINGS[target.dialect]);
  if (!tables.includes(MIGRATIONS_TABLE)) {
    return fault(`${database} has none of ivrd's tables`, 'Run "ivrd init".');
  }

  const applied = await names(`SELECT name FROM ${MIGRATIONS_TABLE}`);
  const known = MIGRATIONS.map(({ name }) => name);
  const newer = applied.find((name) => !known.includes(name));
  if (newer !== undefined) {
    const advice = 'Upgrade ivrd, or restore a backup from before that release.';
    return fault(`${database} was written by a newer release (migration ${newer})`, advice);
  }
  if (known.some((name) => !applied.includes(name))) {
    const advice = 'Make a backup. "ivrd init" or the next "ivrd serve" brings them up to date.';
    return warning(`${database} has the tables of an older release`, advice);
  }
  const wanted = entitiesFor(target.dialect).map(({ options }) => options.name);
  const missing = wanted.filter((name) => !tables.includes(name));
  if (missing.length > 0) {
    const advice = 'Restore from a backup, or grant the user access. ivrd makes no table twice.';
    return fault(`${database} has no table ${missing.join(', ')}`, advice);
  }

  // It takes the privilege of the statement, and changes nothing.
  if (target.dialect === 'mysql') await query('EXPLAIN UPDATE calls SET outcome = NULL WHERE 0');
  if ((await query('SELECT 1 FROM extensions LIMIT 1')).length === 0) {
    const advice = 'Add one in the web app, or run "ivrd init --examples".';
    return warning(`${database} has no extensions, so every call is refused`, advice);
  }
  return ok(`the tables in ${database} are up to date`);
}
