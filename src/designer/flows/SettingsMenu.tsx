import { ChevronDown, Settings } from 'lucide-react';
import type { ReactElement } from 'react';
import { useCanEdit } from '../shell/login-state.js';
import { Button, Menu, toast, toastError, type MenuItem } from '../ui/index.js';
import { keyLabel } from './editor/shortcuts.js';
import { flowMenu } from './flow-menu.js';
import { hasEdits, type Tab } from './model/tabs.js';
import type { TemplateTools } from './template-tools.js';
import type { FlowCommands, FlowDialog } from './useFlowCommands.js';

interface SettingsMenuProps {
  tab: Tab | undefined;
  commands: FlowCommands;
  tools: TemplateTools;
  onFullScreen: () => void;
}

export function SettingsMenu(props: SettingsMenuProps): ReactElement {
  const { tab, commands, tools, onFullScreen } = props;
  const canEdit = useCanEdit();
  const flow = tab?.name ?? '';
  const shows = (dialog: FlowDialog) => () => commands.show(dialog);
  const forEditors = (...items: MenuItem[]): MenuItem[] => (canEdit ? items : []);
  const hasDraftOfLive = tab?.stored.live && (tab.stored.draft || hasEdits(tab));

  async function saveAll(): Promise<void> {
    await tools.saveAll();
    if (await commands.saveAll()) toast('Everything is saved.');
  }

  const items: MenuItem[] = [
    ...forEditors({ label: 'New Flow', onSelect: shows({ kind: 'new' }) }),
    { label: 'Open Flows', onSelect: shows({ kind: 'open' }) },
    ...forEditors({ label: 'Delete Flows', onSelect: shows({ kind: 'delete' }) }),
    'separator',
    ...flowMenu(tab, commands, canEdit),
    { label: 'Flow Source', disabled: !tab, onSelect: shows({ kind: 'source', flow }) },
    { label: 'History', disabled: !tab, onSelect: shows({ kind: 'history', flow }) },
    ...forEditors({
      label: 'Discard Draft',
      disabled: !hasDraftOfLive,
      onSelect: () => commands.discardDraft(flow),
    }),
    'separator',
    ...forEditors({ label: 'Save All', onSelect: () => void saveAll().catch(toastError) }),
    ...tools.menuItems,
    ...(canEdit || tools.menuItems.length > 0 ? ['separator' as const] : []),
    { label: 'Full Screen', onSelect: onFullScreen },
    {
      label: 'Keyboard Shortcuts',
      shortcut: keyLabel('help'),
      onSelect: shows({ kind: 'shortcuts' }),
    },
  ];
  return (
    <Menu items={items}>
      <Button variant="ghost" icon={Settings}>
        Settings <ChevronDown />
      </Button>
    </Menu>
  );
}
