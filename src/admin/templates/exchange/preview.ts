import { isDeepStrictEqual } from 'node:util';
import { foldName } from '../../../common/tenant.js';
import type { ImportPlan } from '../../../flows/exchange/plan-import.js';
import type { Rows } from '../../../flows/exchange/read-files.js';
import { valueOfJson } from '../../../flows/exchange/same-json.js';
import { keyOf } from '../../../store/cells.js';
import type { Definitions, Owned } from '../../../store/definitions.js';
import type { Icon } from '../../../store/icons.js';
import { versionOf } from '../../rows/version.js';
import type { ImportChange, ImportPreview } from './schemas.js';

/** What the tables hold before an import. */
export interface Present {
  tenant: string;
  definitions: Definitions;
  icons: Owned<Icon>[];
  /** The names of the tenant's drafts. */
  drafts: string[];
}

interface Entry {
  kind: ImportChange['kind'];
  tenant: string;
  name: string;
  content: unknown;
}

function entriesOf({ flows, moduleTemplates, notes, icons }: Rows): Entry[] {
  const entry = (kind: Entry['kind'], row: Owned<{ name: string }>, content: unknown): Entry => {
    return { kind, tenant: row.tenant, name: row.name, content };
  };
  return [
    ...flows.map((row) => entry('flow', row, valueOfJson(row.definition))),
    ...moduleTemplates.map((row) => entry('template', row, valueOfJson(row.definition))),
    ...notes.map((row) => entry('note', row, row.source)),
    ...icons.map((row) => entry('icon', row, row.image.toString('base64'))),
  ];
}

/** By kind and name. */
function visibleEntries({ tenant, definitions, icons }: Present): Map<string, Entry> {
  const rows = {
    flows: definitions.allFlows().filter((row) => definitions.flow(tenant, row.name) === row),
    moduleTemplates: definitions
      .allModuleTemplates()
      .filter((row) => definitions.moduleTemplate(tenant, row.name) === row),
    notes: definitions.allNotes().filter((row) => definitions.note(tenant, row.name) === row),
    icons,
  };
  return new Map(entriesOf(rows).map((entry) => [keyOf(entry.kind, entry.name), entry]));
}

function actionOf(incoming: Entry, existing: Entry | undefined): ImportChange['action'] {
  if (!existing) return 'create';
  if (foldName(existing.tenant) !== foldName(incoming.tenant)) return 'hide-shared';
  return isDeepStrictEqual(existing.content, incoming.content) ? 'unchanged' : 'replace';
}

export function previewOf(plan: ImportPlan, present: Present): ImportPreview {
  const visible = visibleEntries(present);
  const drafts = new Set(present.drafts.map(foldName));
  const incoming = entriesOf(plan.rows);
  const existing = incoming.map(({ kind, name }) => visible.get(keyOf(kind, name)));

  const changes = incoming.map((entry, index): ImportChange => {
    const { kind, name } = entry;
    const action = actionOf(entry, existing[index]);
    const hasDraft = kind === 'flow' && action !== 'unchanged' && drafts.has(foldName(name));
    return { kind, name, action, hasDraft };
  });
  const problems = plan.problems.map((problem) => {
    const { severity, place, message } = problem;
    return { severity, place, message, blocks: plan.blocking.includes(problem) };
  });
  const { needed, skipped } = plan;
  return { changes, problems, needed, skipped, version: versionOf([changes, existing]) };
}
