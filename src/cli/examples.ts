import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import { PACKAGE_ROOT } from '../common/package-root.js';
import { openSqlite } from '../common/sqlite.js';
import { DEFAULT_TENANT } from '../common/tenant.js';
import { marksFor } from '../services/own-database.js';
import type { RawRow } from '../store/cells.js';
import type { Session } from '../store/database/connection.js';
import { inTransaction } from '../store/database/transaction.js';
import type { NewExtension } from '../store/save-definitions.js';
import type { Store } from '../store/store.js';
import type { Settings } from './settings.js';

export const EXAMPLES = join(PACKAGE_ROOT, 'examples');
const DATABASE = 'example.sqlite';
const QUEUE = 'example-support';
const AGENTS = ['101', '102'];

const EXTENSIONS: NewExtension[] = [
  { number: '2020', type: 'flow', flow: 'test', autoAnswer: false },
  { number: '2021', type: 'script', note: 'test', functionName: 'f_1' },
  { number: '2022', type: 'flow', flow: 'example-attendant', description: 'Auto attendant' },
  { number: '2023', type: 'flow', flow: 'example-balance', description: 'Balance by PIN' },
  { number: '2024', type: 'flow', flow: 'example-support', description: 'Support queue' },
  { number: '2025', type: 'flow', flow: 'example-reminder', description: 'Reminder call' },
];

/** Adds the examples, keeping any row or file of the same name. Resolves to a line for the user. */
export async function addExamples(
  store: Store,
  settings: Pick<Settings, 'soundsDir' | 'dataDir'>,
): Promise<string> {
  await cp(join(EXAMPLES, 'sounds'), settings.soundsDir, { recursive: true, force: false });
  await addDatabase(join(settings.dataDir, 'databases', DATABASE));
  const connection = await store.connect();
  await connection.use((session) => inTransaction(session, 'write', () => addRows(session)));
  const notes = (await readFolder('notes')).map(([name, source]) => ({ name, source }));
  const flows = (await readFolder('flows')).map(([name, definition]) => ({ name, definition }));
  await store.saveDefinitions({ notes, flows, extensions: EXTENSIONS }, { replace: false });
  // After a clone's `npm start`, no `ivrd` is on the path.
  const command = process.env.npm_package_name === 'ivrd' ? 'npm run ivrd --' : 'ivrd';
  return `The examples are extensions 2020 to 2025. Try: ${command} call 2021`;
}

/** Each file's name, without its extension, and its text. */
async function readFolder(folder: string): Promise<[string, string][]> {
  const files: [string, string][] = [];
  for (const file of await readdir(join(EXAMPLES, folder))) {
    files.push([parse(file).name, await readFile(join(EXAMPLES, folder, file), 'utf8')]);
  }
  return files;
}

async function addDatabase(file: string): Promise<void> {
  if (existsSync(file)) return;
  const database = openSqlite(':memory:');
  try {
    database.exec(await readFile(join(EXAMPLES, 'example.sql'), 'utf8'));
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, database.serialize(), { flag: 'wx' });
  } finally {
    database.close();
  }
}

async function addRows(session: Session): Promise<void> {
  await addRow(
    session,
    'properties',
    { name: 'example.url' },
    { value: `jdbc:sqlite:${DATABASE}` },
  );

  const queue = { waiting_flow: 'example-support-wait', max_wait: 300_000, wrap_up: 5000 };
  // An agent whom the site has taken out must not come back.
  if (await addRow(session, 'queues', { name: QUEUE }, queue)) {
    for (const number of AGENTS) await addRow(session, 'queue_agents', { queue: QUEUE, number });
  }

  const schedule = {
    function_name: 'queueCalls',
    cron: '0 17 * * *',
    timezone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    description: "Queues tomorrow's reminder calls",
    enabled: '0',
  };
  await addRow(session, 'schedules', { note: 'example-reminders' }, schedule);
}

/** False if the table already has a row with that key. */
async function addRow(
  session: Session,
  table: string,
  key: RawRow,
  others: RawRow = {},
): Promise<boolean> {
  const fullKey = { tenant: DEFAULT_TENANT, ...key };
  const conditions = Object.keys(fullKey).map((column) => `LOWER(TRIM(${column})) = ?`);
  const select = `SELECT id FROM ${table} WHERE ${conditions.join(' AND ')}`;
  if ((await session.query(select, Object.values(fullKey))).length > 0) return false;

  const row = { ...fullKey, ...others };
  const columns = Object.keys(row);
  const insert = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${marksFor(columns)})`;
  await session.query(insert, Object.values(row));
  return true;
}
