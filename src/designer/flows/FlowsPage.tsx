import { ReactFlowProvider } from '@xyflow/react';
import { useEffect, useMemo, useRef, type ReactElement, type ReactNode } from 'react';
import { refresh } from '../api/queries.js';
import { useAccount, useCanEdit } from '../shell/login-state.js';
import { useTemplateTools } from '../templates/index.js';
import { Loaded, Spinner, toastError } from '../ui/index.js';
import { useTypes } from './api.js';
import { FlowDialogs } from './dialogs/FlowDialogs.js';
import { keptDialog } from './dialogs/kept-dialog.js';
import { BrokenFlow } from './editor/BrokenFlow.js';
import { Editor, type EditorHandle } from './editor/Editor.js';
import './flows.css';
import { FlowTabs } from './FlowTabs.js';
import { isBroken } from './model/tabs.js';
import type { Types } from './model/types.js';
import { Palette } from './palette/Palette.js';
import { SettingsMenu } from './SettingsMenu.js';
import { useFlowCommands } from './useFlowCommands.js';
import { Welcome } from './Welcome.js';
import { FlowFiles } from './workspace/flow-files.js';
import { useOpenFlows } from './workspace/useOpenFlows.js';
import { workspaceOf } from './workspace/workspace.js';

function Designer({ types }: { types: Types }): ReactElement {
  const canEdit = useCanEdit();
  const workspace = workspaceOf(useAccount().name);
  const files = useMemo(() => new FlowFiles(workspace, types), [workspace, types]);
  const { tabs, current, isRestored } = useOpenFlows(workspace, files);
  const tab = tabs.find(({ name }) => name === current);
  const commands = useFlowCommands(workspace, files);
  const root = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorHandle>(null);

  const { show } = commands;
  useEffect(() => {
    const kept = current === undefined ? undefined : keptDialog(current);
    if (kept) show(kept);
  }, [current, show]);

  const tools = useTemplateTools({
    flowName: current,
    refresh: () => {
      Promise.all([refresh('/module-types'), refresh('/flows'), files.refresh()]).catch(toastError);
    },
  });

  function toggleFullScreen(): void {
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : root.current?.requestFullscreen();
    change?.catch(toastError);
  }

  function workArea(): ReactNode {
    if (!isRestored) return <Spinner />;
    if (!tab) return <Welcome commands={commands} />;
    if (isBroken(tab)) return <BrokenFlow tab={tab} commands={commands} />;
    return (
      <ReactFlowProvider key={tab.name}>
        <Editor ref={editor} tab={tab} workspace={workspace} types={types} commands={commands} />
      </ReactFlowProvider>
    );
  }

  const canAdd = canEdit && tab !== undefined && !isBroken(tab);
  return (
    <div ref={root} className="designer">
      <header className="designer-bar">
        <div className="designer-menu">
          <SettingsMenu
            tab={tab}
            commands={commands}
            tools={tools}
            onFullScreen={toggleFullScreen}
          />
        </div>
        <FlowTabs
          tabs={tabs}
          current={current}
          commands={commands}
          onShow={(name) => workspace.show(name)}
        />
      </header>
      <div className="designer-body">
        <Palette
          types={types}
          tools={tools}
          onAdd={canAdd ? (type) => editor.current?.add(type) : undefined}
        />
        <div className="designer-work">{workArea()}</div>
      </div>
      <FlowDialogs workspace={workspace} files={files} types={types} commands={commands} />
      {tools.dialogs}
    </div>
  );
}

export function FlowsPage(): ReactElement {
  return <Loaded query={useTypes()}>{(types) => <Designer types={types} />}</Loaded>;
}
