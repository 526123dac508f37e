import { FolderOpen, Plus, X } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { useCanEdit } from '../shell/login-state.js';
import { IconButton } from '../ui/index.js';
import { hasEdits, type Tab } from './model/tabs.js';
import type { FlowCommands } from './useFlowCommands.js';

interface FlowTabsProps {
  tabs: Tab[];
  current: string | undefined;
  commands: FlowCommands;
  onShow: (name: string) => void;
}

export function FlowTabs({ tabs, current, commands, onShow }: FlowTabsProps): ReactElement {
  const canEdit = useCanEdit();
  const shown = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const tab = shown.current;
    if (!tab?.parentElement) return;
    // It reports at once, and again whenever the row of tabs changes its width.
    const observer = new ResizeObserver(() => {
      tab.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    });
    observer.observe(tab.parentElement);
    return () => observer.disconnect();
  }, [current]);

  return (
    <div className="flow-tabs">
      <div role="tablist" aria-label="Open flows">
        {tabs.map((tab) => (
          <div key={tab.name} className="flow-tab" ref={tab.name === current ? shown : undefined}>
            <button
              role="tab"
              aria-selected={tab.name === current}
              title={hasEdits(tab) ? `${tab.name} has unsaved edits` : tab.name}
              data-edited={hasEdits(tab) || undefined}
              onClick={() => onShow(tab.name)}
            >
              <span>{tab.name}</span>
            </button>
            <IconButton
              icon={X}
              size="small"
              label={`Close ${tab.name}`}
              onClick={() => commands.close(tab.name)}
            />
          </div>
        ))}
      </div>
      {canEdit && (
        <IconButton icon={Plus} label="Add a flow" onClick={() => commands.show({ kind: 'new' })} />
      )}
      <IconButton
        icon={FolderOpen}
        label="Open flows"
        onClick={() => commands.show({ kind: 'open' })}
      />
    </div>
  );
}
