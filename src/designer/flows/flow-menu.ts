import type { MenuItem } from '../ui/index.js';
import { keyLabel } from './editor/shortcuts.js';
import { hasEdits, isBroken, type Tab } from './model/tabs.js';
import type { FlowCommands, FlowDialog } from './useFlowCommands.js';

export function canPublish(tab: Tab): boolean {
  return !isBroken(tab) && (hasEdits(tab) || tab.stored.draft);
}

/** What the Settings menu and the canvas's context menu offer for the current flow. */
export function flowMenu(
  tab: Tab | undefined,
  commands: FlowCommands,
  canEdit: boolean,
): MenuItem[] {
  const flow = tab?.name ?? '';
  const isDrawn = tab !== undefined && !isBroken(tab);
  const item = (
    label: string,
    enabled: boolean,
    onSelect: () => void,
  ): Exclude<MenuItem, string> => {
    return { label, disabled: !enabled, onSelect };
  };
  const shows = (dialog: FlowDialog) => () => commands.show(dialog);

  const writes = [
    {
      ...item('Save Flow', isDrawn, () => commands.write(flow, 'save')),
      shortcut: keyLabel('save'),
    },
    item('Publish Flow', isDrawn && canPublish(tab), () => commands.write(flow, 'publish')),
    item('Copy Flow', isDrawn, shows({ kind: 'copy', flow })),
  ];
  return [
    ...(canEdit ? writes : []),
    item('Close Flow', tab !== undefined, () => commands.close(flow)),
    item('Flow Setting', isDrawn, shows({ kind: 'setting', flow })),
  ];
}
