import type { Viewport } from '@xyflow/react';
import { MousePointer2 } from 'lucide-react';
import {
  useCallback,
  useImperativeHandle,
  useMemo,
  useState,
  type ReactElement,
  type Ref,
} from 'react';
import type { FlowProblem } from '../../../admin/flows/schemas.js';
import { TrafficBar } from '../../calls/TrafficBar.js';
import { useFlowTraffic } from '../../calls/useFlowTraffic.js';
import { PhonePanel } from '../../phone/PhonePanel.js';
import { useCanEdit } from '../../shell/login-state.js';
import { EmptyState, Notice } from '../../ui/index.js';
import { Canvas } from '../canvas/Canvas.js';
import { flowMenu } from '../flow-menu.js';
import { keptForm } from '../form/useModuleDraft.js';
import type { Tab } from '../model/tabs.js';
import type { TypeInfo, Types } from '../model/types.js';
import type { Overlay } from '../overlay.js';
import type { FlowCommands } from '../useFlowCommands.js';
import type { Workspace } from '../workspace/workspace.js';
import { actionsOf } from './actions.js';
import { CanvasArea } from './CanvasArea.js';
import './editor.css';
import { FlowEditor } from './flow-editor.js';
import { ModuleDialogs } from './ModuleDialogs.js';
import { Problems } from './Problems.js';
import { useShortcuts } from './shortcuts.js';
import { Toolbar, type Watching } from './Toolbar.js';
import { useEditing } from './useEditing.js';
import { useProblems } from './useProblems.js';

export interface EditorHandle {
  /** Asks for a name, and adds a module. */
  add(type: TypeInfo): void;
}

interface EditorProps {
  tab: Tab;
  workspace: Workspace;
  types: Types;
  commands: FlowCommands;
  ref: Ref<EditorHandle>;
}

/** One open flow. It must be inside a `ReactFlowProvider`. */
export function Editor({ tab, workspace, types, commands, ref }: EditorProps): ReactElement {
  const { name, flow, stored } = tab;
  const canEdit = useCanEdit();
  const editor = useMemo(() => new FlowEditor(workspace, name, types), [workspace, name, types]);
  const editing = useEditing(editor, flow, canEdit, keptForm(name));
  const actions = actionsOf(editing, commands);
  useShortcuts(actions);
  useImperativeHandle(ref, () => ({ add: (type) => editing.show({ kind: 'add', type }) }));

  const checked = useProblems(name, flow, types);
  const [watching, setWatching] = useState<Watching>();
  const [call, setCall] = useState<Overlay>();
  const traffic = useFlowTraffic(name, watching === 'traffic');
  const overlay = watching && { call, traffic }[watching];
  const [viewport] = useState(workspace.viewports.get(name));
  const keepViewport = useCallback(
    (moved: Viewport) => void workspace.viewports.set(name, moved),
    [workspace, name],
  );
  const moduleCount = Object.keys(flow.modules).length;

  function watch(what: Watching): void {
    setCall(undefined);
    setWatching(what);
  }

  function goToProblem({ module, property }: FlowProblem): void {
    if (module === undefined) return commands.show({ kind: 'setting', flow: name });
    editing.goTo([module]);
    if (property !== undefined) editing.show({ kind: 'form', module });
  }

  return (
    <div className="flow-editor">
      <Toolbar {...{ tab, editing, actions, commands, watching }} onWatch={watch} />
      {watching === 'traffic' && (
        <div className="flow-traffic">
          <TrafficBar flowName={name} />
        </div>
      )}
      {stored.outdated && (
        <Notice tone="warning">
          The live version has changed since this draft began. Saving asks which to go on with.
        </Notice>
      )}
      {stored.shared && canEdit && (
        <Notice>
          This is the default tenant’s flow. Publishing makes a version for this tenant.
        </Notice>
      )}
      <div className="flow-editor-row">
        <div className="flow-editor-column">
          <CanvasArea
            editing={editing}
            actions={actions}
            flowItems={flowMenu(tab, commands, canEdit)}
          >
            <Canvas
              {...{ flow, types, overlay, viewport }}
              problems={checked.problems}
              selection={editing.selection}
              gestures={editing.gestures}
              minimap
              onViewport={keepViewport}
            />
            {moduleCount === 0 && canEdit && (
              <EmptyState icon={MousePointer2} title="Drag a module here">
                Open a folder on the left. Then draw a line from the bottom of one module to the top
                of the next.
              </EmptyState>
            )}
          </CanvasArea>
          <Problems
            checked={checked}
            moduleCount={moduleCount}
            isOpen={commands.showsProblems}
            onToggle={() => commands.showProblems(!commands.showsProblems)}
            onChoose={goToProblem}
          />
        </div>
        {watching === 'call' && (
          <div className="flow-phone">
            <PhonePanel
              flowName={name}
              definition={flow}
              onOverlay={setCall}
              onClose={() => watch(undefined)}
            />
          </div>
        )}
      </div>
      <ModuleDialogs editing={editing} flow={flow} />
    </div>
  );
}
