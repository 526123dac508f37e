import { UserError } from '../../common/errors.js';
import { DEFAULT_TENANT, foldName } from '../../common/tenant.js';
import type { Session } from '../../store/database/connection.js';
import { inTransaction } from '../../store/database/transaction.js';
import type { AdminContext } from '../context.js';
import { HttpError, notFound } from '../http/errors.js';
import { compareNames } from '../rows/paging.js';
import { insertRow, save, updateRow } from '../rows/sql.js';
import { refuseStale, versionOf } from '../rows/version.js';
import { nameFlows, refuseShared, type Actor } from './actor.js';
import { contentOf, problemsOf, refuseErrors, sourceOf } from './check.js';
import { Library } from './library.js';
import { folderProblem, nameProblem, placeOfTemplate, templateName } from './names.js';
import { renameTemplates, type Renames } from './rename.js';
import type { DefinitionRow } from './rows.js';
import type { TemplateChange, TemplateState, TemplateSummary } from './schemas.js';

type Work<Result> = (library: Library, session: Session) => Result | Promise<Result>;

function hidesShared({ templates }: Library, { tenant, name }: DefinitionRow): boolean {
  return tenant !== DEFAULT_TENANT && templates.own(DEFAULT_TENANT, name) !== undefined;
}

/** What one account does with the templates of one tenant. */
export class TenantTemplates {
  private readonly tenant: string;

  constructor(
    private readonly context: AdminContext,
    private readonly actor: Actor,
  ) {
    this.tenant = actor.tenant;
  }

  list(): Promise<TemplateSummary[]> {
    return this.read((library) =>
      library.templates
        .seenBy(this.tenant)
        .map((row) => this.summaryOf(library, row))
        .sort((one, other) => compareNames(one.name, other.name)),
    );
  }

  get(name: string): Promise<TemplateState> {
    return this.read((library) => this.stateOf(library, name));
  }

  async put(name: string, change: TemplateChange): Promise<TemplateState> {
    const { context, tenant } = this;
    const definition = sourceOf(change.definition);
    await context.store.reload();
    refuseErrors(name, await problemsOf(context, tenant, definition));

    return this.write(async (library, session) => {
      const row = library.templates.find(tenant, name);
      refuseShared('template', row, tenant);
      refuseStale(`template "${name}"`, row?.definition, change.version);
      const newName = change.name ?? row?.name ?? name;
      if (row) {
        await updateRow(session, 'module_templates', row.id, { definition });
        if (newName !== row.name) {
          await renameTemplates(session, library, new Map([[row, newName]]), this.actor);
        }
      } else {
        const problem = nameProblem(newName);
        if (problem) throw new UserError(problem);
        refuseStale(`template "${newName}"`, library.templates.find(tenant, newName), null);
        await insertRow(session, 'module_templates', { tenant, name: newName, definition });
      }
      return this.stateOf(await Library.read(session, tenant, true), newName);
    });
  }

  remove(name: string, force: boolean): Promise<void> {
    return this.write((library, session) => {
      const row = library.templates.find(this.tenant, name);
      if (!row) throw notFound(`template "${name}"`);
      refuseShared('template', row, this.tenant);
      return this.removeRows(library, session, [row], force);
    });
  }

  renameFolder(from: string, folder: string): Promise<void> {
    const problem = folderProblem(folder);
    if (problem) throw new UserError(problem);
    return this.write((library, session) => {
      const renames: Renames = new Map();
      for (const row of this.ownInFolder(library, from)) {
        const name = templateName({ ...placeOfTemplate(row.name), folder });
        if (name !== row.name) renames.set(row, name);
      }
      return renameTemplates(session, library, renames, this.actor);
    });
  }

  removeFolder(folder: string, force: boolean): Promise<void> {
    return this.write((library, session) =>
      this.removeRows(library, session, this.ownInFolder(library, folder), force),
    );
  }

  /** The default tenant's templates in that folder stay where they are. */
  private ownInFolder({ templates }: Library, folder: string): DefinitionRow[] {
    const rows = templates
      .seenBy(this.tenant)
      .filter(({ name }) => foldName(placeOfTemplate(name).folder) === foldName(folder));
    if (rows.length === 0) throw notFound(`folder "${folder}"`);
    const own = rows.filter(({ tenant }) => tenant === this.tenant);
    if (own.length > 0) return own;
    throw new HttpError(403, `The folder "${folder}" belongs to the default tenant.`);
  }

  private async removeRows(
    library: Library,
    session: Session,
    rows: DefinitionRow[],
    force: boolean,
  ): Promise<void> {
    const irreplaceable = rows.filter((row) => !hidesShared(library, row));
    const usedBy = nameFlows(library.usesOf(irreplaceable), this.actor);
    if (usedBy.length > 0 && !force) {
      const message = `Nothing was deleted, because these flows use it: ${usedBy.join(', ')}.`;
      throw new HttpError(409, message, { code: 'in-use', usedBy });
    }
    for (const { id } of rows) {
      await session.query('DELETE FROM module_templates WHERE id = ?', [id]);
    }
  }

  private summaryOf(library: Library, row: DefinitionRow): TemplateSummary {
    const usedBy = nameFlows(library.usesOf([row]), this.actor);
    const shared = row.tenant !== this.tenant;
    return { name: row.name, shared, hidesShared: hidesShared(library, row), usedBy };
  }

  private stateOf(library: Library, name: string): TemplateState {
    const row = library.templates.find(this.tenant, name);
    if (!row) throw notFound(`template "${name}"`);
    const version = versionOf(row.definition);
    return { ...this.summaryOf(library, row), version, ...contentOf(row.definition) };
  }

  private read<Result>(work: Work<Result>): Promise<Result> {
    return this.context.connection.use((session) =>
      inTransaction(session, 'read', async () =>
        work(await Library.read(session, this.tenant, false), session),
      ),
    );
  }

  private write<Result>(work: Work<Result>): Promise<Result> {
    return save(this.context, async (session) =>
      work(await Library.read(session, this.tenant, true), session),
    );
  }
}
