import type { Viewport } from '@xyflow/react';
import { foldName } from '../../../common/tenant.js';
import { Observable } from '../../hooks/observable.js';
import type { Flow } from '../model/flow.js';
import type { Tab } from '../model/tabs.js';
import { keep } from './kept-edits.js';

export interface WorkspaceState {
  tabs: Tab[];
  current?: string;
  /** Whether the tabs of the last visit have been opened again. */
  isRestored: boolean;
}

/** The open flows. It lives outside React, so a visit to another page loses no undo history. */
export class Workspace {
  readonly observable = new Observable<WorkspaceState>({ tabs: [], isRestored: false });
  readonly viewports = new Map<string, Viewport>();
  clipboard: Flow | undefined;

  private turn: Promise<unknown> = Promise.resolve();

  get state(): WorkspaceState {
    return this.observable.get();
  }

  tab(name: string | undefined): Tab | undefined {
    return this.state.tabs.find((tab) => foldName(tab.name) === foldName(name ?? ''));
  }

  /** One request at a time, or a second save would carry the revision that the first outdates. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  restore(tabs: Tab[], current: string | undefined): void {
    const shown = tabs.find(({ name }) => name === current) ?? tabs[0];
    this.set({ tabs, current: shown?.name, isRestored: true });
  }

  add(tab: Tab): void {
    if (this.tab(tab.name)) this.change(tab.name, () => tab);
    else this.set({ tabs: [...this.state.tabs, tab] });
    this.show(tab.name);
  }

  show(name: string): void {
    this.set({ current: this.tab(name)?.name });
  }

  change(name: string, change: (tab: Tab) => Tab): void {
    const old = this.tab(name);
    const tab = old && change(old);
    if (!tab || tab === old) return;
    const tabs = this.state.tabs.map((other) => (other === old ? tab : other));
    this.set({ tabs, current: this.state.current === old.name ? tab.name : this.state.current });
  }

  /** Its edits are dropped. */
  close(name: string): void {
    const tab = this.tab(name);
    if (!tab) return;
    const { tabs, current } = this.state;
    const index = tabs.indexOf(tab);
    const neighbour = tabs[index + 1] ?? tabs[index - 1];
    this.viewports.delete(tab.name);
    this.set({
      tabs: tabs.filter((other) => other !== tab),
      current: current === tab.name ? neighbour?.name : current,
    });
  }

  private set(change: Partial<WorkspaceState>): void {
    const state = { ...this.state, ...change };
    keep(this.state.tabs, state.tabs, state.current);
    this.observable.set(state);
  }
}

const workspaces = new Map<string, Workspace>();

/** A change of tenant loads the page afresh, so the account alone tells them apart. */
export function workspaceOf(account: string): Workspace {
  const workspace = workspaces.get(account) ?? new Workspace();
  workspaces.set(account, workspace);
  return workspace;
}
