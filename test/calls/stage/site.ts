import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { startService, type Service } from '../../../src/cli/service.js';
import { parseSettings } from '../../../src/cli/settings.js';
import { realClock } from '../../../src/common/clock.js';
import { openSqlite, type SqliteDatabase } from '../../../src/common/sqlite.js';
import { toneWav } from '../../lab/tones.js';

/** Each prompt is one pure tone, so that a phone can tell which it heard. Hertz and milliseconds. */
export const PROMPTS = {
  one: [400, 400],
  two: [500, 400],
  three: [600, 400],
  medium: [700, 1500],
  long: [800, 8000],
  ringback: [2000, 3000],
  hold: [2100, 3000],
  apology: [2200, 400],
};

/** What the parties say. */
export const VOICES = { caller: 1000, target: 1100, announcement: 1200 };

/** A site's folder and database, with ivrd running in this process. */
export class Site {
  // The space, quote, comma and dollar reach every command that names a file.
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), "ivrd o'site,$x-")));
  readonly log: { level: string; message: string }[] = [];
  /** The fields of each line, by its message. */
  readonly logFields = new Map<string, object | undefined>();
  service!: Service;
  database!: SqliteDatabase;

  constructor() {
    for (const [name, [hz, ms]] of Object.entries(PROMPTS)) this.dropPrompt(`${name}.wav`, hz, ms);
  }

  path(...parts: string[]) {
    return join(this.folder, ...parts);
  }

  dropFile(name: string, content: Buffer | string) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  dropPrompt(name: string, hz: number, ms = 400) {
    this.dropFile(`sounds/${name}`, toneWav(hz, ms));
  }

  async start(environment: Record<string, string> = {}, clock = realClock) {
    const settings = parseSettings(
      { IVRD_ESL_LISTEN: '127.0.0.1:0', IVRD_HTTP_LISTEN: '127.0.0.1:0', ...environment },
      this.folder,
    );
    const at = (level: string) => (message: string, fields?: object) => {
      this.log.push({ level, message });
      this.logFields.set(message, fields);
    };
    const log = { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
    this.service = await startService(settings, log, clock);
    this.database ??= openSqlite(this.path('data/ivrd.sqlite'));
  }

  /** As an administrator would, on a connection of their own. */
  insert(table: string, row: Record<string, string | number>) {
    const columns = Object.keys(row);
    const values = columns.map((column) => `@${column}`);
    this.database.prepare(`INSERT INTO ${table} (${columns}) VALUES (${values})`).run(row);
  }

  select(sql: string, ...parameters: string[]) {
    return this.database.prepare(sql).all(...parameters) as Record<string, string>[];
  }

  /** The calls to an extension that have ended, from their rows and traces. */
  endedCalls(extension: string) {
    const ended = 'extension = ? AND outcome IS NOT NULL';
    return this.select(`SELECT * FROM calls WHERE ${ended} ORDER BY started_at`, extension).map(
      (row) => {
        const trace = 'SELECT type, data FROM call_events WHERE call_id = ? ORDER BY seq';
        const events = this.select(trace, row.id).map(({ type, data }) => ({
          type,
          ...JSON.parse(data),
        }));
        const messages = (type: string): string[] =>
          events.filter((event) => event.type === type).map((event) => event.message);
        const said = messages('log').map((message) => JSON.parse(message));
        const path = events
          .filter(({ type }) => type === 'module')
          .map(({ name, result, failed }) => (failed ? `${name} failed` : `${name}=${result}`));
        return { row, outcome: row.outcome, events, said, path, errors: messages('error') };
      },
    );
  }

  /** What ivrd still holds; all zero between calls. */
  leftovers() {
    const { controller, scripts, databases, freeswitch, asterisks } = this.service;
    return {
      calls: controller.liveCalls,
      sandboxes: scripts.openSandboxes,
      connections: databases.borrowed,
      sockets: freeswitch.openSockets,
      legs: asterisks.reduce((total, asterisk) => total + asterisk.openLegs, 0),
    };
  }

  stop() {
    return this.service.stop(AbortSignal.abort());
  }

  async remove() {
    await this.stop();
    this.database.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
