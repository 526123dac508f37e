// The open tabs and their unsaved edits stay in the browser, for after a reload or a new login.
// Each flow has its own entry, so two windows on different flows do not disturb each other.
import { foldName } from '../../../common/tenant.js';
import { readUnsaved, writeUnsaved } from '../../hooks/unsaved.js';
import type { Flow } from '../model/flow.js';
import { hasEdits, type Tab } from '../model/tabs.js';

interface KeptEdit {
  /** With the revision that the edits began from, so that a stale save is still noticed. */
  stored: Tab['stored'];
  flow: Flow;
}

interface KeptTabs {
  names: string[];
  current?: string;
}

const TABS = 'flow-tabs';

function keyOf(name: string): string {
  return `flow/${foldName(name)}`;
}

export function keptTabs(): KeptTabs {
  return readUnsaved<KeptTabs>(TABS) ?? { names: [] };
}

export function keptEdit(name: string): KeptEdit | undefined {
  return readUnsaved<KeptEdit>(keyOf(name));
}

export function keep(before: Tab[], tabs: Tab[], current: string | undefined): void {
  for (const tab of before.filter((old) => hasEdits(old) && !tabs.includes(old))) {
    writeUnsaved(keyOf(tab.name), undefined);
  }
  for (const tab of tabs.filter((now) => hasEdits(now) && !before.includes(now))) {
    writeUnsaved(keyOf(tab.name), { stored: tab.stored, flow: tab.flow } satisfies KeptEdit);
  }
  writeUnsaved(TABS, { names: tabs.map(({ name }) => name), current } satisfies KeptTabs);
}
