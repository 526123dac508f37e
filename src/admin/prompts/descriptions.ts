import { withoutSoundExtension } from '../../prompts/paths.js';
import { keyOf, nameOf, textOf, type RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { insertRow, sqlTime } from '../rows/sql.js';

// The table `prompts` only describes files. A file with no row is a prompt all the same.

/** `en/names/101.wav` is the prompt `names/101` in `en`. A file at the top has no language. */
export function identify(file: string): { language: string; name: string } {
  const slash = file.indexOf('/');
  const name = withoutSoundExtension(file.slice(slash + 1));
  return { language: file.slice(0, Math.max(slash, 0)), name };
}

function keyOfFile(file: string): string {
  const { language, name } = identify(file);
  return keyOf(language, name);
}

function keyOfRow(row: RawRow): string {
  return keyOf(nameOf(row.language), withoutSoundExtension(nameOf(row.name)).replaceAll('\\', '/'));
}

function rowsOf(session: Session, tenant: string): Promise<RawRow[]> {
  const sql = 'SELECT id, language, name, description FROM prompts WHERE tenant = ? ORDER BY id';
  return session.query<RawRow>(sql, [tenant]);
}

/** Resolves to a look-up by file. */
export async function readDescriptions(
  session: Session,
  tenant: string,
): Promise<(file: string) => string> {
  const rows = await rowsOf(session, tenant);
  const byKey = new Map(rows.map((row) => [keyOfRow(row), textOf(row.description)]));
  return (file) => byKey.get(keyOfFile(file)) ?? '';
}

/** Resolves to the description that it had. */
export async function forgetPrompt(
  session: Session,
  tenant: string,
  file: string,
): Promise<string> {
  const key = keyOfFile(file);
  const rows = (await rowsOf(session, tenant)).filter((row) => keyOfRow(row) === key);
  for (const { id } of rows) await session.query('DELETE FROM prompts WHERE id = ?', [id]);
  return textOf(rows.at(-1)?.description);
}

interface Entry {
  file: string;
  path: string;
  durationMs: number;
  createdAt: Date;
  /** Left out, it stays as it was. */
  description?: string;
}

export async function recordPrompt(session: Session, tenant: string, entry: Entry): Promise<void> {
  const earlier = await forgetPrompt(session, tenant, entry.file);
  await insertRow(session, 'prompts', {
    tenant,
    ...identify(entry.file),
    description: entry.description ?? earlier,
    file: entry.path,
    duration_ms: entry.durationMs,
    created_at: sqlTime(entry.createdAt),
  });
}
