import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT } from '../../src/common/package-root.js';
import { openSqlite } from '../../src/common/sqlite.js';
import { until } from '../lab/until.js';

export const IVRD = join(PACKAGE_ROOT, 'dist/src/cli/main.js');

/** In place of an exit code, for a process that a signal ended. */
const KILLED = -1;

export interface Result {
  code: number;
  stdout: string;
  stderr: string;
}

/** An empty folder in which the built `ivrd` command is run, as a user would. */
export class Workspace {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'ivrd-cli-')));
  private readonly servers: ReturnType<typeof spawn>[] = [];

  path(name: string) {
    return join(this.folder, name);
  }

  write(name: string, content: string | Buffer) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  /** Runs one statement on the SQLite file, and returns its rows. */
  sql(statement: string, ...parameters: unknown[]) {
    const database = openSqlite(this.path('data/ivrd.sqlite'));
    try {
      const prepared = database.prepare(statement);
      if (prepared.reader) return prepared.all(...parameters) as Record<string, string>[];
      prepared.run(...parameters);
      return [];
    } finally {
      database.close();
    }
  }

  addScript(number: string, body: string) {
    const source = `function main(ivr, param) { ${body} }`;
    this.sql('INSERT INTO notes (name, source) VALUES (?, ?)', number, source);
    const columns = 'number, type, note, function_name';
    this.sql(`INSERT INTO extensions (${columns}) VALUES (?, 'script', ?, 'main')`, number, number);
  }

  run(args: string[], settings: Record<string, string> = {}) {
    return new Promise<Result>((resolve) => {
      execFile(process.execPath, [IVRD, ...args], this.options(settings), (error, stdout, stderr) =>
        resolve({ code: error ? Number(error.code ?? KILLED) : 0, stdout, stderr }),
      );
    });
  }

  /** `ivrd call --json`, with its events. */
  async call(...args: string[]) {
    const result = await this.run(['call', ...args, '--json']);
    const events = result.stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    const of = (type: string) => events.filter((event) => event.type === type);
    return { ...result, events, of, outcome: events.at(-1)?.outcome };
  }

  /** `ivrd serve`, once it listens. */
  async serve(settings: Record<string, string> = {}, args: string[] = []) {
    const options = this.options({
      IVRD_ESL_LISTEN: '127.0.0.1:0',
      IVRD_HTTP_LISTEN: '127.0.0.1:0',
      ...settings,
    });
    const child = spawn(process.execPath, [IVRD, 'serve', ...args], options);
    this.servers.push(child);
    const server = { child, output: '', exited: once(child, 'exit') };
    child.stdout.on('data', (text) => (server.output += text));
    child.stderr.on('data', (text) => (server.output += text));
    await until('ivrd to listen', () => server.output.includes('listening for FreeSWITCH'), 60_000);
    return server;
  }

  remove() {
    for (const child of this.servers) child.kill('SIGKILL');
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private options(settings: Record<string, string>) {
    return { cwd: this.folder, env: { PATH: process.env.PATH, ...settings } };
  }
}
