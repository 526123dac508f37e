import { Activity, History, Network, Phone, Redo2, Rocket, Save, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { Badge, Button, IconButton } from '../../ui/index.js';
import { canPublish } from '../flow-menu.js';
import { hasEdits, type Tab } from '../model/tabs.js';
import type { FlowCommands } from '../useFlowCommands.js';
import type { Actions } from './actions.js';
import { FindModule } from './FindModule.js';
import type { Editing } from './useEditing.js';

/** What is drawn over the flow. */
export type Watching = 'call' | 'traffic' | undefined;

interface ToolbarProps {
  tab: Tab;
  editing: Editing;
  actions: Actions;
  commands: FlowCommands;
  watching: Watching;
  onWatch: (watching: Watching) => void;
}

function Status({ tab }: { tab: Tab }): ReactElement {
  if (hasEdits(tab)) return <Badge tone="warning">Unsaved</Badge>;
  if (tab.stored.draft) return <Badge tone="accent">Draft</Badge>;
  return <Badge tone="success">Live</Badge>;
}

export function Toolbar(props: ToolbarProps): ReactElement {
  const { tab, editing, actions, commands, watching, onWatch } = props;
  const { canEdit, editor, goTo } = editing;
  const toggle = (what: Watching): { 'aria-pressed': boolean; onClick: () => void } => ({
    'aria-pressed': watching === what,
    onClick: () => onWatch(watching === what ? undefined : what),
  });

  return (
    <div className="flow-toolbar">
      {canEdit && (
        <div className="flow-tools">
          <IconButton
            icon={Undo2}
            label="Undo"
            disabled={tab.past.length === 0}
            onClick={() => editor.undo()}
          />
          <IconButton
            icon={Redo2}
            label="Redo"
            disabled={tab.future.length === 0}
            onClick={() => editor.redo()}
          />
          <IconButton icon={Network} label="Automatic layout" onClick={() => actions.arrange?.()} />
        </div>
      )}
      <FindModule flow={tab.flow} types={editor.types} onFound={(name) => goTo([name])} />
      <span className="flow-status">
        {!canEdit && <Badge>Read-only</Badge>}
        <Status tab={tab} />
      </span>
      <div className="flow-tools">
        <Button
          variant="ghost"
          icon={History}
          title="History"
          onClick={() => commands.show({ kind: 'history', flow: tab.name })}
        >
          <span className="wide-only">History</span>
        </Button>
        <Button variant="ghost" icon={Activity} title="Traffic" {...toggle('traffic')}>
          <span className="wide-only">Traffic</span>
        </Button>
      </div>
      {canEdit && (
        <>
          <Button icon={Phone} title="Call the flow as it is drawn" {...toggle('call')}>
            Call
          </Button>
          <Button
            icon={Save}
            title="Save"
            disabled={!hasEdits(tab)}
            onClick={() => actions.save?.()}
          >
            <span className="wide-only">Save</span>
          </Button>
          <Button
            variant="primary"
            icon={Rocket}
            title="Make this the version that calls use"
            disabled={!canPublish(tab)}
            onClick={() => commands.write(tab.name, 'publish')}
          >
            Publish
          </Button>
        </>
      )}
    </div>
  );
}
