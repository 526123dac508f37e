import type { QueryRunner } from 'typeorm';

// Released migrations depend on the SQL that this file makes: add to it, but change nothing.
// MySQL cannot roll back a CREATE, so every step here is safe to repeat after an interruption.

export interface TableLayout {
  name: string;
  /** Each starts with a word from the type tables below, and goes on as SQL. */
  columns: Record<string, string>;
  /** Left out when a column is `serial`. */
  primaryKey?: string[];
  unique?: Record<string, string[]>;
  indexes?: Record<string, string[]>;
}

const SQLITE_TYPES: Record<string, string> = {
  serial: 'integer PRIMARY KEY AUTOINCREMENT NOT NULL',
  uuid: 'varchar(36)',
  name: 'varchar(LENGTH) COLLATE NOCASE',
  string: 'varchar(LENGTH)',
  text: 'text',
  bytes: 'blob',
  integer: 'integer',
  time: 'datetime',
};

const MYSQL_TYPES: Record<string, string> = {
  serial: 'int NOT NULL AUTO_INCREMENT PRIMARY KEY',
  uuid: 'varchar(36) COLLATE utf8mb4_bin',
  name: 'varchar(LENGTH)',
  string: 'varchar(LENGTH)',
  text: 'longtext',
  bytes: 'longblob',
  integer: 'int',
  time: 'datetime(3)',
};

/** These ignore case but not accents: MySQL 8's, MariaDB 10.10's, and older MariaDB's. */
const COLLATIONS = ['utf8mb4_0900_as_ci', 'utf8mb4_uca1400_as_ci', 'utf8mb4_thai_520_w2'];

export async function createTable(runner: QueryRunner, table: TableLayout): Promise<void> {
  await refuseForeignTable(runner, table);
  if (isSqlite(runner)) await createInSqlite(runner, table);
  else await createInMysql(runner, table);
}

/** Makes every edit of a SQLite table change its token in `ivrd_changes`, for live reload. */
export async function watchTable(runner: QueryRunner, table: string): Promise<void> {
  if (!isSqlite(runner)) return;
  await runner.query(
    'CREATE TABLE IF NOT EXISTS ivrd_changes (table_name text PRIMARY KEY, token integer NOT NULL)',
  );
  await runner.query('INSERT OR IGNORE INTO ivrd_changes VALUES (?, random())', [table]);
  for (const action of ['insert', 'update', 'delete']) {
    await runner.query(
      `CREATE TRIGGER IF NOT EXISTS ivrd_${table}_${action} AFTER ${action} ON ${table} BEGIN
         UPDATE ivrd_changes SET token = random() WHERE table_name = '${table}';
       END`,
    );
  }
}

function isSqlite(runner: QueryRunner): boolean {
  return runner.dataSource.options.type === 'better-sqlite3';
}

/** IF NOT EXISTS would otherwise adopt another application's table of the same name. */
async function refuseForeignTable(runner: QueryRunner, table: TableLayout): Promise<void> {
  if (!(await runner.hasTable(table.name))) return;
  for (const column of Object.keys(table.columns)) {
    if (!(await runner.hasColumn(table.name, column))) {
      throw new Error(
        `it already has a table "${table.name}" that is not ivrd's; give ivrd a database of its own`,
      );
    }
  }
}

async function createInSqlite(runner: QueryRunner, table: TableLayout): Promise<void> {
  const parts = columnsAndKey(table, SQLITE_TYPES, '"');
  await runner.query(`CREATE TABLE IF NOT EXISTS "${table.name}" (${parts.join(', ')})`);
  for (const { kind, name, columns } of indexesOf(table)) {
    await runner.query(`CREATE ${kind} IF NOT EXISTS "${name}" ON "${table.name}" (${columns})`);
  }
}

async function createInMysql(runner: QueryRunner, table: TableLayout): Promise<void> {
  const parts = [
    ...columnsAndKey(table, MYSQL_TYPES, '`'),
    ...indexesOf(table).map(({ kind, name, columns }) => `${kind} ${name} (${columns})`),
  ];
  await runner.query(
    `CREATE TABLE IF NOT EXISTS ${table.name} (${parts.join(', ')})
     ENGINE=InnoDB ROW_FORMAT=DYNAMIC CHARSET=utf8mb4 COLLATE=${await findCollation(runner)}`,
  );
}

function columnsAndKey(table: TableLayout, types: Record<string, string>, quote: string): string[] {
  const parts = Object.entries(table.columns).map(([name, layout]) => {
    const [, word = '', length = '', rest = ''] = /^(\w+)(?:\((\d+)\))?(.*)$/.exec(layout) ?? [];
    const type = types[word];
    if (!type) throw new Error(`Unknown type in ${table.name}.${name}: ${layout}`);
    return `${quote}${name}${quote} ${type.replace('LENGTH', length)}${rest}`;
  });
  if (table.primaryKey) parts.push(`PRIMARY KEY (${table.primaryKey.join(', ')})`);
  return parts;
}

function indexesOf(table: TableLayout): { kind: string; name: string; columns: string }[] {
  const kinds = { 'UNIQUE INDEX': table.unique ?? {}, INDEX: table.indexes ?? {} };
  return Object.entries(kinds).flatMap(([kind, indexes]) =>
    Object.entries(indexes).map(([name, columns]) => ({ kind, name, columns: columns.join(', ') })),
  );
}

/** Found by trial, because MariaDB does not list its newer collations under their full names. */
async function findCollation(runner: QueryRunner): Promise<string> {
  for (const collation of COLLATIONS) {
    try {
      await runner.query(`SELECT _utf8mb4'a' COLLATE ${collation}`);
      return collation;
    } catch (error) {
      if ((error as { code?: string }).code !== 'ER_UNKNOWN_COLLATION') throw error;
    }
  }
  throw new Error('the server is too old; ivrd needs MySQL 8 or MariaDB 10.5, or later');
}
