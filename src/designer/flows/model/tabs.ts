import type { FlowState } from '../../../admin/flows/schemas.js';
import type { Flow } from './flow.js';

const UNDO_STEPS = 200;

/** An open flow. */
export interface Tab {
  name: string;
  /** What the server last said. Its revision is the one that the edits began from. */
  stored: Omit<FlowState, 'definition'>;
  /** The stored flow as it is drawn. The tab has edits while `flow` is any other object. */
  saved: Flow;
  flow: Flow;
  past: Flow[];
  future: Flow[];
}

export function hasEdits(tab: Tab): boolean {
  return tab.flow !== tab.saved;
}

/** Whether there is nothing to draw: the row is no flow, and has not been mended. */
export function isBroken(tab: Tab): boolean {
  return tab.stored.broken !== undefined && !hasEdits(tab);
}

export function edited(tab: Tab, flow: Flow): Tab {
  if (flow === tab.flow) return tab;
  return { ...tab, flow, past: [...tab.past, tab.flow].slice(-UNDO_STEPS), future: [] };
}

export function undone(tab: Tab): Tab {
  const flow = tab.past.at(-1);
  if (!flow) return tab;
  return { ...tab, flow, past: tab.past.slice(0, -1), future: [tab.flow, ...tab.future] };
}

export function redone(tab: Tab): Tab {
  const [flow, ...future] = tab.future;
  return flow ? { ...tab, flow, past: [...tab.past, tab.flow], future } : tab;
}
