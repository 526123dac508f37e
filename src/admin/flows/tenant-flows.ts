import { messageOf, UserError } from '../../common/errors.js';
import { foldName } from '../../common/tenant.js';
import { localName } from '../../flows/names.js';
import { inTransaction } from '../../store/database/transaction.js';
import type { AdminContext } from '../context.js';
import { HttpError, notFound } from '../http/errors.js';
import { compareNames } from '../rows/paging.js';
import { save } from '../rows/sql.js';
import { refuseErrors } from './check.js';
import { draftNames } from './rows.js';
import type { Change, FlowState, FlowSummary, Version } from './schemas.js';
import { readDefinition, StoredFlow } from './stored-flow.js';

/** Indented, for whoever reads the table. */
function sourceOf(definition: object): string {
  const source = JSON.stringify(definition, undefined, 2);
  try {
    readDefinition(source);
  } catch (error) {
    throw new UserError(`This is not a flow: ${messageOf(error)}`);
  }
  return source;
}

function refuseMissing(flow: StoredFlow): void {
  if (flow.source === undefined) throw notFound(`flow "${flow.name}"`);
}

/** Refuses a stale change, unless it is to overwrite: then the other draft goes into history. */
async function makeWay(flow: StoredFlow, { revision, overwrite }: Change): Promise<void> {
  const isCurrent = revision === flow.revision;
  if (isCurrent && !flow.outdated) return;
  if (overwrite) {
    if (!isCurrent) await flow.setDraftAside();
    return;
  }
  const fate = flow.source === undefined ? 'deleted' : 'changed';
  const message = `The flow "${flow.name}" has been ${fate} since this version was begun.`;
  throw new HttpError(409, message, { code: 'stale' });
}

/** What one account does with the flows of one tenant. */
export class TenantFlows {
  constructor(
    private readonly context: AdminContext,
    private readonly tenant: string,
    private readonly user: string,
  ) {}

  async list(): Promise<FlowSummary[]> {
    const { tenant } = this;
    const { store, connection } = this.context;
    await store.reload();
    const { definitions } = store;
    const isOwn = (row: { tenant: string }): boolean => foldName(row.tenant) === foldName(tenant);

    const flows = new Map<string, FlowSummary>();
    for (const name of await connection.use((session) => draftNames(session, tenant))) {
      flows.set(foldName(name), { name, live: false, draft: true, shared: false, extensions: [] });
    }
    for (const row of definitions.allFlows()) {
      const { name } = row;
      if (definitions.flow(tenant, name) !== row) continue;
      const draft = flows.has(foldName(name));
      flows.set(foldName(name), { name, live: true, draft, shared: !isOwn(row), extensions: [] });
    }
    for (const { type, flow = '', number } of definitions.allExtensions().filter(isOwn)) {
      const used = flows.get(foldName(flow)) ?? flows.get(foldName(localName(flow)));
      if (type === 'flow') used?.extensions.push(number);
    }
    return [...flows.values()].sort((one, other) => compareNames(one.name, other.name));
  }

  get(name: string): Promise<FlowState> {
    return this.read(name, (flow) => {
      refuseMissing(flow);
      return flow.state();
    });
  }

  create(name: string, definition: object): Promise<FlowState> {
    return this.createFrom(name, sourceOf(definition));
  }

  /** Copies the text, so that even a broken row can be copied. */
  async copy(name: string, to: string): Promise<FlowState> {
    const source = await this.read(name, (flow) => flow.source);
    if (source === undefined) throw notFound(`flow "${name}"`);
    return this.createFrom(to, source);
  }

  saveDraft(name: string, change: Change): Promise<FlowState> {
    const source = sourceOf(change.definition);
    return this.write(name, async (flow) => {
      await makeWay(flow, change);
      await flow.saveDraft(source, this.user);
    });
  }

  discardDraft(name: string): Promise<FlowState> {
    return this.write(name, (flow) => flow.setDraftAside());
  }

  async publish(name: string, change: Change): Promise<FlowState> {
    const definition = sourceOf(change.definition);
    await refuseErrors(this.context, { tenant: this.tenant, name, definition });
    return this.write(name, async (flow) => {
      await makeWay(flow, change);
      await flow.makeLive(definition, 'published', this.user);
    });
  }

  history(name: string): Promise<Version[]> {
    return this.read(name, (flow) => flow.history.list(flow.live));
  }

  async version(name: string, id: number): Promise<string> {
    const source = await this.read(name, (flow) => flow.history.definition(id));
    if (source === undefined) throw notFound(`version ${id} of the flow "${name}"`);
    return source;
  }

  setAside(name: string, definition: object): Promise<FlowState> {
    const source = sourceOf(definition);
    return this.write(name, async (flow) => {
      await flow.history.keepLive(flow.live);
      await flow.history.add(source, 'draft', this.user);
    });
  }

  async rollBack(name: string, id: number): Promise<FlowState> {
    const definition = await this.version(name, id);
    await refuseErrors(this.context, { tenant: this.tenant, name, definition });
    return this.write(name, async (flow) => {
      await flow.setDraftAside();
      await flow.makeLive(definition, 'rolled-back', this.user);
    });
  }

  remove(name: string): Promise<FlowState> {
    return this.write(name, async (flow) => {
      refuseMissing(flow);
      if (flow.rows.shared && !flow.rows.draft) {
        throw new HttpError(403, `The flow "${flow.name}" belongs to the default tenant.`);
      }
      await flow.remove();
    });
  }

  private createFrom(name: string, source: string): Promise<FlowState> {
    return this.write(name, async (flow) => {
      if (flow.source !== undefined) {
        throw new HttpError(409, `There is already a flow "${flow.name}".`, { code: 'exists' });
      }
      await flow.saveDraft(source, this.user);
    });
  }

  private read<Result>(
    name: string,
    work: (flow: StoredFlow) => Result | Promise<Result>,
  ): Promise<Result> {
    const wanted = { tenant: this.tenant, name, lock: false };
    return this.context.connection.use((session) =>
      inTransaction(session, 'read', async () => work(await StoredFlow.read(session, wanted))),
    );
  }

  /** Gives the flow as that same transaction leaves it. */
  private write(name: string, work: (flow: StoredFlow) => Promise<void>): Promise<FlowState> {
    const wanted = { tenant: this.tenant, name, lock: true };
    return save(this.context, async (session) => {
      await work(await StoredFlow.read(session, wanted));
      return (await StoredFlow.read(session, wanted)).state();
    });
  }
}
