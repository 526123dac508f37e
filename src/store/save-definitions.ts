import { UserError } from '../common/errors.js';
import { keyOf, nameOf, phoneNumberOf, tenantOf, type RawRow } from './cells.js';
import type { Session } from './database/connection.js';
import { causeOf, isBadRow } from './database/failures.js';
import type { Extension, StoredDefinition, StoredNote } from './definitions.js';
import type { Icon } from './icons.js';

export type NewExtension = Pick<Extension, 'number' | 'type'> & Partial<Extension>;

/** The tenant is `-` where it is left out. */
export interface NewDefinitions {
  notes?: readonly (StoredNote & { tenant?: string })[];
  flows?: readonly (StoredDefinition & { tenant?: string })[];
  moduleTemplates?: readonly (StoredDefinition & { tenant?: string })[];
  icons?: readonly (Icon & { tenant?: string })[];
  extensions?: readonly NewExtension[];
}

export interface SavedRow {
  kind: 'note' | 'flow' | 'module template' | 'icon' | 'extension';
  tenant: string;
  /** An extension's number. */
  name: string;
  action: 'created' | 'replaced' | 'kept';
}

const LAYOUTS = {
  note: { table: 'notes', nameColumn: 'name', longestName: 255, read: nameOf },
  flow: { table: 'flows', nameColumn: 'name', longestName: 255, read: nameOf },
  'module template': {
    table: 'module_templates',
    nameColumn: 'name',
    longestName: 255,
    read: nameOf,
  },
  icon: { table: 'icons', nameColumn: 'name', longestName: 255, read: nameOf },
  extension: { table: 'extensions', nameColumn: 'number', longestName: 64, read: phoneNumberOf },
};

type Kind = SavedRow['kind'];

interface NewRow {
  tenant?: string;
  name: string;
  columns: RawRow;
}

/** Run it in a transaction, so that it saves all or nothing. */
export async function saveDefinitions(
  session: Session,
  { notes = [], flows = [], moduleTemplates = [], icons = [], extensions = [] }: NewDefinitions,
  replace: boolean,
): Promise<SavedRow[]> {
  const save = (kind: Kind, rows: NewRow[]): Promise<SavedRow[]> =>
    saveRows(session, kind, rows, replace);
  return [
    ...(await save('note', notes.map(noteRow))),
    ...(await save('flow', flows.map(definitionRow))),
    ...(await save('module template', moduleTemplates.map(definitionRow))),
    ...(await save('icon', icons.map(iconRow))),
    ...(await save('extension', extensions.map(extensionRow))),
  ];
}

function noteRow(note: StoredNote): NewRow {
  return { ...note, columns: { source: note.source } };
}

function definitionRow(row: StoredDefinition): NewRow {
  return { ...row, columns: { definition: row.definition } };
}

function iconRow(icon: Icon): NewRow {
  return { ...icon, columns: { image: icon.image } };
}

function extensionRow(extension: NewExtension): NewRow {
  const columns = {
    type: extension.type,
    description: extension.description ?? null,
    auto_answer: extension.autoAnswer === false ? '0' : '1',
    language: extension.language ?? 'en',
    fallback: extension.fallback ?? null,
    flow: extension.flow ?? null,
    properties: extension.properties ?? null,
    note: extension.note ?? null,
    function_name: extension.functionName ?? null,
    parameter: extension.parameter ?? null,
  };
  return { tenant: extension.tenant, name: extension.number, columns };
}

async function saveRows(
  session: Session,
  kind: Kind,
  rows: NewRow[],
  replace: boolean,
): Promise<SavedRow[]> {
  if (rows.length === 0) return [];
  const { table, nameColumn, longestName } = LAYOUTS[kind];
  const ids = await idsByKey(session, kind);
  const saved = new Map<string, SavedRow>();

  for (const row of rows) {
    const tenant = tenantOf(row.tenant);
    const name = row.name.trim().normalize('NFC');
    const key = keyOf(tenant, name);
    const refusal = (reason: string): UserError =>
      new UserError(`Cannot save the ${kind} "${name}": ${reason}`);
    if (name === '' || [...name].length > longestName) {
      throw refusal(`its ${nameColumn} must have 1 to ${longestName} characters`);
    }
    if (saved.has(key)) throw refusal('it is given twice (names match whatever their case)');

    const id = ids.get(key);
    try {
      if (id === undefined) {
        await insert(session, table, { tenant, [nameColumn]: name, ...row.columns });
        saved.set(key, { kind, tenant, name, action: 'created' });
      } else {
        if (replace) await update(session, table, id, row.columns);
        saved.set(key, { kind, tenant, name, action: replace ? 'replaced' : 'kept' });
      }
    } catch (error) {
      throw isBadRow(error) ? refusal(causeOf(error)) : error;
    }
  }
  return [...saved.values()];
}

/** Names are matched here and not in SQL, because SQLite knows the case of ASCII letters only. */
async function idsByKey(session: Session, kind: Kind): Promise<Map<string, unknown>> {
  const { table, nameColumn, read } = LAYOUTS[kind];
  const lock = session.dialect === 'mysql' ? 'FOR UPDATE' : '';
  const rows = await session.query<RawRow>(
    `SELECT id, tenant, ${nameColumn} AS name FROM ${table} ORDER BY id ${lock}`,
  );
  return new Map(rows.map((row) => [keyOf(tenantOf(row.tenant), read(row.name)), row.id]));
}

async function insert(session: Session, table: string, row: RawRow): Promise<void> {
  const columns = Object.keys(row);
  const marks = columns.map(() => '?').join(', ');
  const sql = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${marks})`;
  await session.query(sql, Object.values(row));
}

async function update(session: Session, table: string, id: unknown, row: RawRow): Promise<void> {
  const assignments = Object.keys(row).map((column) => `${column} = ?`);
  const sql = `UPDATE ${table} SET ${assignments.join(', ')} WHERE id = ?`;
  await session.query(sql, [...Object.values(row), id]);
}
