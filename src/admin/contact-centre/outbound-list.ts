import { nameOf, optionalNameOf, phoneNumberOf, textOf, type RawRow } from '../../store/cells.js';
import type { Connection } from '../../store/database/connection.js';
import { shortQuery } from '../rows/short-query.js';
import type { Slice } from '../rows/slices.js';
import { containing, isoTimeOf } from '../rows/sql.js';
import { numberOf } from './rows.js';
import type { OutboundCall, OutboundQuery } from './schemas.js';

const ROWS_A_QUERY = 2000;
const MOST_QUERIES = 50;
const BY_ID = { sqlite: 'NOT INDEXED', mysql: 'FORCE INDEX (PRIMARY)' };

export function outboundCallOf(row: RawRow): OutboundCall {
  return {
    id: Number(row.id),
    number: phoneNumberOf(row.number),
    extension: phoneNumberOf(row.extension),
    parameter: textOf(row.parameter),
    status: nameOf(row.status).toLowerCase() as OutboundCall['status'],
    attempts: numberOf(row.attempts) ?? 0,
    maxAttempts: numberOf(row.max_attempts),
    cause: optionalNameOf(row.cause) ?? null,
    detail: optionalNameOf(row.detail) ?? null,
    notBefore: isoTimeOf(row.not_before),
    dialedAt: isoTimeOf(row.dialed_at),
    finishedAt: isoTimeOf(row.finished_at),
    callId: optionalNameOf(row.call_id) ?? null,
  };
}

/** Newest first. Each query searches one stretch of ids, so that none reads the whole table. */
export async function listOutbound(
  connection: Connection,
  tenant: string,
  { search = '', status, cursor, limit }: OutboundQuery,
): Promise<Slice<OutboundCall>> {
  const table = `outbound_calls ${BY_ID[connection.target.dialect]}`;
  const found: RawRow[] = [];
  let below = cursor ?? Number.MAX_SAFE_INTEGER;

  for (let queries = 0; queries < MOST_QUERIES; queries++) {
    const newest = `SELECT id FROM ${table} WHERE id < ? ORDER BY id DESC LIMIT 1`;
    const [top] = await shortQuery(connection, newest, [below]);
    if (!top) return { items: found.map(outboundCallOf), next: null, cutShort: false };

    below = Number(top.id) - ROWS_A_QUERY + 1;
    const rows = await shortQuery(
      connection,
      `SELECT * FROM ${table}
       WHERE id BETWEEN ? AND ? AND tenant = ? AND number LIKE ? ESCAPE '!' AND status LIKE ?
       ORDER BY id DESC LIMIT ${limit + 1 - found.length}`,
      [below, top.id, tenant, containing(search), status ?? '%'],
    );
    found.push(...rows);
    if (found.length > limit) {
      const items = found.slice(0, limit).map(outboundCallOf);
      return { items, next: String(items.at(-1)?.id), cutShort: false };
    }
  }
  const next = below > 1 ? String(below) : null;
  const cutShort = next !== null && found.length < limit;
  return { items: found.map(outboundCallOf), next, cutShort };
}
