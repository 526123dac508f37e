import { UserError } from '../../common/errors.js';
import { DEFAULT_TENANT } from '../../common/tenant.js';
import { keyOf } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { digestOf } from '../flows/digest.js';
import { History } from '../flows/history.js';
import { findRow } from '../flows/rows.js';
import { HttpError } from '../http/errors.js';
import { updateRow } from '../rows/sql.js';
import { nameFlows, type Actor } from './actor.js';
import type { FlowUse, Library } from './library.js';
import { nameProblem } from './names.js';
import type { DefinitionRow } from './rows.js';

/** The new name of each template. */
export type Renames = Map<DefinitionRow, string>;

/** Renames templates, and changes the live flows and the drafts that use them to match. */
export async function renameTemplates(
  session: Session,
  library: Library,
  renames: Renames,
  actor: Actor,
): Promise<void> {
  refuseNames(library, renames, actor);
  for (const [template, name] of renames) refuseBreakage(library, template, name, actor);

  for (const [{ id }, name] of renames) await updateRow(session, 'module_templates', id, { name });
  for (const use of library.usesOf([...renames.keys()])) {
    for (const { module, template } of use.modules) {
      module.type = renames.get(template) ?? module.type;
    }
    await storeFlow(session, use, actor.account.name);
  }
}

function refuseNames({ templates }: Library, renames: Renames, { tenant }: Actor): void {
  const taken = new Set<string>();
  for (const [template, name] of renames) {
    const problem = nameProblem(name);
    if (problem) throw new UserError(problem);
    const holder = templates.find(tenant, name) ?? template;
    if (holder !== template || taken.has(keyOf(name))) {
      throw new HttpError(409, `The template "${name}" already exists.`, { code: 'exists' });
    }
    taken.add(keyOf(name));
  }
}

function refuseBreakage(
  library: Library,
  template: DefinitionRow,
  name: string,
  actor: Actor,
): void {
  const refusal = (reason: string): HttpError =>
    new HttpError(409, `"${template.name}" cannot be renamed: ${reason}.`, { code: 'in-use' });
  const uses = library.usesOf([template]);
  const isDefault = actor.tenant === DEFAULT_TENANT;

  const reachesAll = isDefault && actor.account.tenant === null;
  const beyond = reachesAll ? [] : uses.filter(({ row }) => row.tenant !== actor.tenant);
  if (beyond.length > 0) {
    const flows = nameFlows(beyond, actor).join(', ');
    throw refusal(`it is used by flows that cannot be changed from here (${flows})`);
  }

  // A tenant's own template stands in for the shared one of its name, in shared flows too.
  const keys = [keyOf(template.name), keyOf(name)];
  const hasStandIn = library.templates.all.some(
    (other) => other.tenant !== DEFAULT_TENANT && keys.includes(keyOf(other.name)),
  );
  if (isDefault && hasStandIn && uses.length > 0) {
    throw refusal('a tenant has a template of the old or the new name, so its calls would change');
  }
}

async function storeFlow(session: Session, use: FlowUse, user: string): Promise<void> {
  const { id, tenant, name, definition: before } = use.row;
  const definition = JSON.stringify(use.json, undefined, 2);
  if (use.isDraft) return updateRow(session, 'flow_drafts', id, { definition });

  const history = new History(session, tenant, name);
  await history.keepLive(before);
  await updateRow(session, 'flows', id, { definition });
  await history.add(definition, 'published', user);

  // The draft gets the same change, so this does not outdate it.
  const draft = await findRow(session, 'flow_drafts', { tenant, name, lock: true });
  if (draft?.basedOn === digestOf(before)) {
    await updateRow(session, 'flow_drafts', draft.id, { based_on: digestOf(definition) });
  }
}
