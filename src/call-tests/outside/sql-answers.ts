import { UserError } from '../../common/errors.js';
import { foldName } from '../../common/tenant.js';
import { cellText } from '../../services/sql/link.js';
import type { ColumnKind, Parameter, Query, SqlResult } from '../../services/sql/link.js';
import type { SqlAnswer } from '../format/answers.js';
import { contains, equals, resembles } from '../format/patterns.js';
import type { AnswerBook } from './answer-book.js';
import type { Connector, Wire } from './sql-tap.js';

const BEGINS = /^\s*(begin|start\s+transaction)\b/i;
const ENDS = /^\s*(commit|rollback)\s*;?\s*$/i;
/** What JDBC's own methods send. */
const HOUSEKEEPING = /^(SET SESSION |PRAGMA (query_only|read_uncommitted) |SELECT 1$)/;
const NOTHING: SqlResult = { columns: [], rows: [], rowsChanged: 0, insertIds: [] };

export function needsNoAnswer(sql: string): boolean {
  return [BEGINS, ENDS, HOUSEKEEPING].some((pattern) => pattern.test(sql));
}

export function parameterText(value: Parameter): string | null {
  if (value === null || value instanceof Uint8Array) return cellText(value);
  return typeof value === 'object' ? value.decimal : String(value);
}

/** The type of a column that the test gives none. */
export function likelyKind(cells: (string | null)[]): ColumnKind {
  const values = cells.filter((cell) => cell !== null);
  const areWhole = values.every((value) => /^(0|-?[1-9]\d{0,14})$/.test(value));
  return values.length > 0 && areWhole ? 'integer' : 'text';
}

function resultOf(answer: SqlAnswer, maxRows: number): SqlResult {
  const { rows: written, types, changed, ids: insertIds = [] } = answer;
  if (!written && !answer.columns) return { ...NOTHING, rowsChanged: changed ?? 1, insertIds };

  const named = new Set(written?.flatMap((row) => Object.keys(row)));
  // A result with no columns would count as an update.
  const labels = answer.columns ?? (named.size > 0 ? [...named] : ['?']);
  const rows = (written ?? []).map((row) =>
    Array.isArray(row) ? row : labels.map((label) => row[label] ?? null),
  );
  const columns = labels.map((label, index) => {
    const kind = types?.[label] ?? likelyKind(rows.map((row) => row[index] ?? null));
    return { label, name: label, table: '', kind };
  });
  return { columns, rows: rows.slice(0, maxRows), rowsChanged: changed, insertIds };
}

function isFor(db: string, answer: SqlAnswer): boolean {
  return answer.db === undefined || foldName(answer.db) === foldName(db);
}

function hasValues({ values }: SqlAnswer, given: (string | null)[]): boolean {
  if (!values) return true;
  const isSame = (wanted: string | null, index: number): boolean => {
    const value = given[index] ?? null;
    return value === null || wanted === null ? value === wanted : equals(value, wanted);
  };
  return values.length === given.length && values.every(isSame);
}

class AnsweredWire implements Wire {
  inTransaction = false;

  constructor(
    private readonly db: string,
    private readonly book: AnswerBook<SqlAnswer>,
  ) {}

  query(query: Query, { maxRows }: { maxRows: number }): Promise<SqlResult> {
    return Promise.resolve().then(() => {
      if (BEGINS.test(query.sql)) this.inTransaction = true;
      if (ENDS.test(query.sql)) this.inTransaction = false;
      const answer = this.answerTo(query);
      if (answer?.error) throw new UserError(answer.error);
      return answer ? resultOf(answer, maxRows) : NOTHING;
    });
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  private answerTo({ sql, parameters }: Query): SqlAnswer | undefined {
    const values = parameters.map(parameterText);
    const isOptional = needsNoAnswer(sql);
    const answer = this.book.take(
      (answer) =>
        isFor(this.db, answer) &&
        !answer.real &&
        !answer.down &&
        (!isOptional || resembles(sql, answer.query ?? '')) &&
        contains(sql, answer.query) &&
        hasValues(answer, values),
    );
    if (answer || isOptional) return answer;

    const statement = sql.replace(/\s+/g, ' ').trim();
    const bound = values.length > 0 ? ` with the values ${JSON.stringify(values)}` : '';
    this.book.refuse(`nothing under "sql:" answers this query to ${this.db}: ${statement}${bound}`);
  }
}

export function answeringSql(book: AnswerBook<SqlAnswer>): Connector {
  return async (db, real) => {
    const whole = book.take((answer) => isFor(db, answer) && Boolean(answer.real || answer.down));
    if (whole?.down) throw new UserError(whole.down);
    return whole ? real() : new AnsweredWire(db, book);
  };
}
