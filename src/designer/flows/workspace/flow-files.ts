import type { FlowState } from '../../../admin/flows/schemas.js';
import * as api from '../api.js';
import { EMPTY_FLOW, type Flow } from '../model/flow.js';
import { placeUnplaced } from '../model/layout.js';
import { edited, hasEdits, type Tab } from '../model/tabs.js';
import type { Types } from '../model/types.js';
import { keptEdit, keptTabs } from './kept-edits.js';
import type { Workspace } from './workspace.js';

export type Write = 'save' | 'publish';

/** Moves flows between the server and the tabs. A stale write throws; see `api.isStale`. */
export class FlowFiles {
  constructor(
    private readonly workspace: Workspace,
    private readonly types: Types,
  ) {}

  /** Opens the tabs of the last visit; later, reads again those that have no edits. */
  refresh(): Promise<void> {
    const { workspace } = this;
    return workspace.inTurn(async () => {
      const { tabs, isRestored } = workspace.state;
      if (isRestored) {
        await Promise.all(tabs.map(({ name }) => this.refreshTab(name)));
        return;
      }
      const { names, current } = keptTabs();
      const loaded = await Promise.all(names.map((name) => this.load(name)));
      workspace.restore(
        loaded.filter((tab) => tab !== undefined),
        current,
      );
    });
  }

  open(name: string): Promise<void> {
    return this.workspace.inTurn(async () => {
      if (this.workspace.tab(name)) return this.workspace.show(name);
      const tab = await this.load(name);
      if (!tab) throw new Error(`There is no flow "${name}".`);
      this.workspace.add(tab);
    });
  }

  create(name: string, definition: Flow): Promise<void> {
    return this.workspace.inTurn(async () => {
      // A flow that was deleted elsewhere may still be open here, with edits.
      if (this.workspace.tab(name)) throw new Error(`There is already a flow "${name}".`);
      this.workspace.add(this.tabOf(await api.createFlow(name, definition)));
    });
  }

  /** With `overwrite`, whatever has been stored meanwhile goes into history. */
  write(name: string, action: Write, overwrite = false): Promise<void> {
    return this.withTab(name, async (tab) => {
      if (action === 'save' && !hasEdits(tab) && !overwrite) return;
      const change = { definition: tab.flow, revision: tab.stored.revision, overwrite };
      const state = await (action === 'save' ? api.saveDraft : api.publish)(tab.name, change);
      // What was edited during the request is still unsaved.
      this.workspace.change(name, (now) => ({ ...now, stored: storedOf(state), saved: tab.flow }));
    });
  }

  rollBack(name: string, version: number): Promise<void> {
    return this.withTab(name, async (tab) => {
      if (hasEdits(tab)) await api.setAside(tab.name, tab.flow);
      this.replace(name, await api.rollBack(tab.name, version));
    });
  }

  /** Goes back to the live version. The draft and the edits go into history. */
  discardDraft(name: string): Promise<void> {
    return this.withTab(name, async (tab) => {
      await api.discardDraft(tab.name);
      if (hasEdits(tab)) await api.setAside(tab.name, tab.flow);
      this.replace(name, await api.findFlow(tab.name));
    });
  }

  /** After a refused write: shows what is stored, and puts this tab's version into history. */
  takeStored(name: string): Promise<void> {
    return this.withTab(name, async (tab) => {
      // An outdated draft would only hide the live version that outdated it.
      if ((await api.findFlow(tab.name))?.outdated) await api.discardDraft(tab.name);
      await api.setAside(tab.name, tab.flow);
      this.replace(name, await api.findFlow(tab.name));
    });
  }

  remove(name: string): Promise<void> {
    return this.workspace.inTurn(async () => {
      const tab = this.workspace.tab(name);
      await api.deleteFlow(name);
      if (tab && hasEdits(tab)) await api.setAside(name, tab.flow);
      this.workspace.close(name);
    });
  }

  private withTab(name: string, work: (tab: Tab) => Promise<void>): Promise<void> {
    return this.workspace.inTurn(async () => {
      const tab = this.workspace.tab(name);
      if (tab) await work(tab);
    });
  }

  private tabOf(state: FlowState): Tab {
    const flow = placeUnplaced(state.definition ?? EMPTY_FLOW, this.types);
    return { name: state.name, stored: storedOf(state), saved: flow, flow, past: [], future: [] };
  }

  private async load(name: string): Promise<Tab | undefined> {
    const state = await api.findFlow(name);
    const kept = keptEdit(name);
    if (!kept) return state && this.tabOf(state);
    // Edits outlive even their flow.
    const tab = this.tabOf(state ?? kept.stored);
    return edited({ ...tab, stored: kept.stored }, kept.flow);
  }

  private async refreshTab(name: string): Promise<void> {
    const state = await api.findFlow(name);
    const tab = this.workspace.tab(name);
    if (tab && !hasEdits(tab) && tab.stored.revision !== state?.revision) this.replace(name, state);
  }

  private replace(name: string, state: FlowState | undefined): void {
    if (state) this.workspace.change(name, () => this.tabOf(state));
    else this.workspace.close(name);
  }
}

function storedOf({
  name,
  revision,
  live,
  draft,
  shared,
  outdated,
  broken,
}: FlowState): Tab['stored'] {
  return { name, revision, live, draft, shared, outdated, broken };
}
