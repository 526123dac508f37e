import { messageOf } from '../../common/errors.js';
import { HttpError, type HttpReply } from '../../services/http/client.js';
import { cellText, type Query, type SqlResult } from '../../services/sql/link.js';
import type { HttpAnswer, SqlAnswer } from '../format/answers.js';
import { TappedHttp, type WebRequest } from '../outside/http-tap.js';
import { likelyKind, needsNoAnswer, parameterText } from '../outside/sql-answers.js';
import { TappedDatabases, type Wire } from '../outside/sql-tap.js';
import type { Outside, Theatre } from '../rehearsal/theatre.js';

const MOST_CHARACTERS = 4 * 1024 * 1024;
/** Credentials, and what says nothing about the answer. */
const UNWANTED_HEADERS =
  /cookie|auth|token|secret|key|session|^(date|server|connection|keep-alive|vary|etag|content-(length|encoding)|transfer-encoding)$/;

function rowsOf({ columns, rows }: SqlResult): Pick<SqlAnswer, 'columns' | 'types' | 'rows'> {
  const labels = columns.map(({ label }) => label);
  const cells = rows.map((row) => row.map(cellText));
  const unlikely = columns.filter(({ kind }, index) => {
    return cells.length > 0 && kind !== likelyKind(cells.map((row) => row[index] ?? null));
  });
  const kinds = unlikely.map(({ label, kind }) => [label, kind] as const);
  const types = kinds.length > 0 ? Object.fromEntries(kinds) : undefined;

  // A map loses a label that comes twice, and the place of one that is a number.
  const areNames = new Set(labels).size === labels.length && labels.every((one) => /\D/.test(one));
  if (!areNames || cells.length === 0) return { columns: labels, types, rows: cells };
  const named = cells.map((row) => labels.map((label, at) => [label, row[at] ?? null] as const));
  return { types, rows: named.map((pairs) => Object.fromEntries(pairs)) };
}

function sqlReply(result: SqlResult): SqlAnswer {
  const { columns, rowsChanged: changed, insertIds } = result;
  const ids = insertIds.length > 0 ? insertIds : undefined;
  return { ...(columns.length > 0 && rowsOf(result)), changed, ids };
}

function webReply({ status, headers, body }: HttpReply): HttpAnswer {
  const kept = Object.entries(headers)
    .filter(([name]) => !UNWANTED_HEADERS.test(name))
    .map(([name, values]) => [name, values.length === 1 ? values.join() : values] as const);
  return { status, headers: kept.length > 0 ? Object.fromEntries(kept) : undefined, reply: body };
}

function webFailure(error: unknown): HttpAnswer {
  const kind = error instanceof HttpError ? error.kind : 'other';
  const problem = messageOf(error).replace(/^The request to \S+ failed: /, '');
  if (kind === 'timeout') return { error: 'timeout' };
  return kind === 'connect' ? { down: problem } : { error: problem };
}

/** Lets a call use the real SQL and HTTP, and keeps their answers as a test would give them. */
export class Recorder {
  readonly outside: Outside;
  readonly sql: SqlAnswer[] = [];
  readonly http: HttpAnswer[] = [];
  private characters = 0;

  constructor({ outside, limits }: Theatre) {
    this.outside = {
      databases: new TappedDatabases(outside.databases, limits, (db, real) =>
        this.connect(db, real),
      ),
      http: new TappedHttp(outside.http, (request, real) => this.send(request, real)),
    };
  }

  /** Whether later answers were left out. */
  get isFull(): boolean {
    return this.characters > MOST_CHARACTERS;
  }

  private keep<T>(answers: T[], answer: T): void {
    this.characters += JSON.stringify(answer).length;
    if (!this.isFull) answers.push(answer);
  }

  private async connect(db: string, real: () => Promise<Wire>): Promise<Wire> {
    const wire = await real().catch((error: unknown) => {
      this.keep(this.sql, { db, down: messageOf(error) });
      throw error;
    });
    return {
      get inTransaction() {
        return wire.inTransaction;
      },
      query: (query, options) => this.query(db, query, wire.query(query, options)),
      close: () => wire.close(),
    };
  }

  private async query(db: string, query: Query, running: Promise<SqlResult>): Promise<SqlResult> {
    const values = query.parameters.length > 0 ? query.parameters.map(parameterText) : undefined;
    const request = { db, query: query.sql.replace(/\s+/g, ' ').trim(), values };
    try {
      const result = await running;
      const matters = !needsNoAnswer(query.sql) || result.columns.length > 0;
      if (matters) this.keep(this.sql, { ...request, ...sqlReply(result) });
      return result;
    } catch (error) {
      this.keep(this.sql, { ...request, error: messageOf(error) });
      throw error;
    }
  }

  /** Keys and passwords travel in a request's query, headers and body, so none of those is kept. */
  private async send(
    { method, url }: WebRequest,
    real: () => Promise<HttpReply>,
  ): Promise<HttpReply> {
    const request = { method, url: url.origin + url.pathname };
    try {
      const reply = await real();
      this.keep(this.http, { ...request, ...webReply(reply) });
      return reply;
    } catch (error) {
      this.keep(this.http, { ...request, ...webFailure(error) });
      throw error;
    }
  }
}
