import type { ReactNode } from 'react';
import { FlowEditor } from '../editor/flow-editor.js';
import type { Types } from '../model/types.js';
import type { FlowCommands } from '../useFlowCommands.js';
import type { FlowFiles } from '../workspace/flow-files.js';
import type { Workspace } from '../workspace/workspace.js';
import { ChooseFlowsDialog } from './ChooseFlowsDialog.js';
import { ConflictDialog } from './ConflictDialog.js';
import './dialogs.css';
import { FlowSettingDialog } from './FlowSettingDialog.js';
import { HistoryDialog } from './HistoryDialog.js';
import { NameDialog } from './NameDialog.js';
import { ShortcutsDialog } from './ShortcutsDialog.js';
import { SourceDialog } from './SourceDialog.js';

interface FlowDialogsProps {
  workspace: Workspace;
  files: FlowFiles;
  types: Types;
  commands: FlowCommands;
}

/** Whichever dialog the commands have asked for. */
export function FlowDialogs({ workspace, files, types, commands }: FlowDialogsProps): ReactNode {
  const { dialog } = commands;
  if (!dialog) return null;
  const onClose = (): void => commands.show(undefined);

  switch (dialog.kind) {
    case 'new': {
      const create = (name: string): Promise<void> => files.create(name, { modules: {} });
      return <NameDialog title="New Flow" label="Flow name" onName={create} onClose={onClose} />;
    }
    case 'open':
      return (
        <ChooseFlowsDialog action="Open" onFlow={(name) => files.open(name)} onClose={onClose} />
      );
    case 'delete':
      return (
        <ChooseFlowsDialog
          action="Delete"
          onFlow={(name) => files.remove(name)}
          onClose={onClose}
        />
      );
    case 'shortcuts':
      return <ShortcutsDialog onClose={onClose} />;
  }

  const tab = workspace.tab(dialog.flow);
  if (!tab) return null;
  const editor = new FlowEditor(workspace, tab.name, types);
  switch (dialog.kind) {
    case 'copy':
      return (
        <NameDialog
          title="Copy Flow"
          label="Flow name"
          hint="The copy is a draft of the flow as it is drawn now."
          initial={`${tab.name} copy`}
          onName={(name) => files.create(name, tab.flow)}
          onClose={onClose}
        />
      );
    case 'setting':
      return <FlowSettingDialog editor={editor} onClose={onClose} />;
    case 'source':
      return <SourceDialog tab={tab} editor={editor} onClose={onClose} />;
    case 'history':
      return <HistoryDialog editor={editor} files={files} onClose={onClose} />;
    case 'conflict':
      return (
        <ConflictDialog flow={tab.name} action={dialog.action} files={files} commands={commands} />
      );
  }
}
