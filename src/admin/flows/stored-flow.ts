import { messageOf } from '../../common/errors.js';
import { DEFAULT_TENANT } from '../../common/tenant.js';
import { parseFlow, type FlowDefinition } from '../../flows/definition.js';
import type { Session } from '../../store/database/connection.js';
import { insertRow, sqlTime, updateRow } from '../rows/sql.js';
import { digestOf } from './digest.js';
import { History } from './history.js';
import { findRow, type FlowRow } from './rows.js';
import type { FlowContent, FlowState, Origin } from './schemas.js';

/** As the runner reads it, with the modules' names tidied. Throws for a broken one. */
export function readDefinition(source: string): FlowDefinition {
  const flow = parseFlow(source);
  const modules = Object.entries(flow.modules).map(
    ([name, module]) => [name.trim().normalize(), module] as const,
  );
  return { ...flow, modules: Object.fromEntries(modules) };
}

/** A row that is no flow comes as its text, to be mended. */
export function contentOf(source: string): FlowContent {
  try {
    return { definition: readDefinition(source) };
  } catch (error) {
    return { broken: { source, message: messageOf(error) } };
  }
}

interface Rows {
  own?: FlowRow;
  /** The default tenant's, which serves a tenant that has none of that name. */
  shared?: FlowRow;
  draft?: FlowRow;
}

/** One flow's rows within a transaction. Whatever replaces a version first puts it in history. */
export class StoredFlow {
  readonly history: History;

  static async read(
    session: Session,
    wanted: { tenant: string; name: string; lock: boolean },
  ): Promise<StoredFlow> {
    const own = await findRow(session, 'flows', wanted);
    const shared = own
      ? undefined
      : await findRow(session, 'flows', { ...wanted, tenant: DEFAULT_TENANT });
    const draft = await findRow(session, 'flow_drafts', wanted);
    const name = (own ?? shared ?? draft)?.name ?? wanted.name.trim().normalize();
    return new StoredFlow(session, wanted.tenant, name, { own, shared, draft });
  }

  private constructor(
    private readonly session: Session,
    private readonly tenant: string,
    readonly name: string,
    readonly rows: Rows,
  ) {
    this.history = new History(session, tenant, name);
  }

  /** What calls run. */
  get live(): string | undefined {
    return (this.rows.own ?? this.rows.shared)?.definition;
  }

  /** What the designer edits; nothing if there is no such flow. */
  get source(): string | undefined {
    return this.rows.draft?.definition ?? this.live;
  }

  /** Changes with the live version and with the draft. Empty if there is no such flow. */
  get revision(): string {
    if (this.source === undefined) return '';
    return digestOf(`${digestOf(this.live)}/${digestOf(this.rows.draft?.definition)}`);
  }

  /** Whether the live version has changed since the draft began. */
  get outdated(): boolean {
    const { draft } = this.rows;
    return draft !== undefined && draft.basedOn !== digestOf(this.live);
  }

  state(): FlowState {
    return {
      name: this.name,
      revision: this.revision,
      live: this.live !== undefined,
      draft: this.rows.draft !== undefined,
      shared: this.rows.shared !== undefined,
      outdated: this.outdated,
      ...contentOf(this.source ?? ''),
    };
  }

  async saveDraft(definition: string, user: string): Promise<void> {
    await this.history.keepLive(this.live);
    await this.removeDraft();
    await insertRow(this.session, 'flow_drafts', {
      tenant: this.tenant,
      name: this.name,
      definition,
      based_on: digestOf(this.live),
      saved_by: user,
      saved_at: sqlTime(new Date()),
    });
  }

  /** Moves the draft into history. */
  async setDraftAside(): Promise<void> {
    const { draft } = this.rows;
    if (draft) await this.history.add(draft.definition, 'draft', draft.savedBy);
    await this.removeDraft();
  }

  async makeLive(definition: string, origin: Origin, user: string): Promise<void> {
    const { own } = this.rows;
    await this.history.keepLive(this.live);
    if (own) await updateRow(this.session, 'flows', own.id, { definition });
    else {
      await insertRow(this.session, 'flows', { tenant: this.tenant, name: this.name, definition });
    }
    await this.history.add(definition, origin, user);
    await this.removeDraft();
  }

  /** Never the default tenant's on behalf of another. */
  async remove(): Promise<void> {
    const { own } = this.rows;
    await this.history.keepLive(own?.definition);
    await this.setDraftAside();
    if (own) await this.session.query('DELETE FROM flows WHERE id = ?', [own.id]);
  }

  private async removeDraft(): Promise<void> {
    const { draft } = this.rows;
    if (draft) await this.session.query('DELETE FROM flow_drafts WHERE id = ?', [draft.id]);
  }
}
