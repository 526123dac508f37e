import { messageOf } from '../../common/errors.js';
import type { Problem } from '../../flows/problem.js';
import { textOf, type RawRow } from '../../store/cells.js';
import type { Store } from '../../store/store.js';
import { planCall, type OutboundRules } from './plan.js';

const PAGE = 5000;
const NAMED_ROWS = 5;

type Finding = Pick<Problem, 'severity' | 'message'>;

/**
 * Checks the rows that wait, and those that were refused and are still wrong. Rows with the same
 * fault make one problem. `switches` are the names that a row's `switch` can have here.
 */
export async function checkRows(
  store: Store,
  rules: OutboundRules,
  switches: string[],
): Promise<Problem[]> {
  const found = new Map<string, Finding & { ids: string[] }>();
  for await (const row of openRows(store)) {
    const finding = examine(row, store, rules, switches);
    if (!finding) continue;
    const entry = found.get(finding.message) ?? { ...finding, ids: [] };
    entry.ids.push(textOf(row.id));
    found.set(finding.message, entry);
  }
  return [...found.values()].map(({ ids, ...finding }) => ({ ...finding, place: placeOf(ids) }));
}

function examine(
  row: RawRow,
  store: Store,
  rules: OutboundRules,
  switches: string[],
): Finding | undefined {
  let wanted: string;
  try {
    wanted = planCall(row, store.definitions, rules).switch;
  } catch (error) {
    return { severity: 'error', message: messageOf(error) };
  }
  if (row.cause === 'invalid' && row.status === 'failed') return undefined;
  if (wanted ? switches.includes(wanted) : switches.length > 0) return undefined;
  // Another controller may have it.
  const message = `neither IVRD_ESL_URL nor IVRD_ARI_URL names ${wanted || 'a switch'} to dial it`;
  return { severity: 'warning', message };
}

async function* openRows({ dataSource }: Store): AsyncGenerator<RawRow> {
  let lastId = 0;
  for (;;) {
    const rows = await dataSource.query<RawRow[]>(
      `SELECT * FROM outbound_calls
       WHERE id > ? AND (status = 'waiting' OR (status = 'failed' AND cause = 'invalid'))
       ORDER BY id LIMIT ${PAGE}`,
      [lastId],
    );
    yield* rows;
    if (rows.length < PAGE) return;
    lastId = Number(rows.at(-1)?.id);
  }
}

function placeOf(ids: string[]): string {
  const more = ids.length > NAMED_ROWS ? ` and ${ids.length - NAMED_ROWS} more` : '';
  const noun = ids.length > 1 ? 'outbound calls' : 'outbound call';
  return `${noun} ${ids.slice(0, NAMED_ROWS).join(', ')}${more}`;
}
