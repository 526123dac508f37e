import { useState } from 'react';
import { confirm, toast, toastError } from '../ui/index.js';
import { isForErrors, isStale } from './api.js';
import { hasEdits } from './model/tabs.js';
import type { FlowFiles, Write } from './workspace/flow-files.js';
import type { Workspace } from './workspace/workspace.js';

export type FlowDialog =
  | { kind: 'new' | 'open' | 'delete' | 'shortcuts' }
  | { kind: 'copy' | 'setting' | 'source' | 'history'; flow: string }
  | { kind: 'conflict'; flow: string; action: Write };

/** What the menus, the toolbar and the keys do with whole flows. Failures are shown, not thrown. */
export interface FlowCommands {
  dialog: FlowDialog | undefined;
  show: (dialog: FlowDialog | undefined) => void;
  showsProblems: boolean;
  showProblems: (shown: boolean) => void;
  open: (name: string) => void;
  write: (name: string, action: Write, overwrite?: boolean) => void;
  /** Whether all were saved. It stops at one that was not. */
  saveAll: () => Promise<boolean>;
  discardDraft: (name: string) => void;
  close: (name: string) => void;
}

export function useFlowCommands(workspace: Workspace, files: FlowFiles): FlowCommands {
  const [dialog, show] = useState<FlowDialog>();
  const [showsProblems, showProblems] = useState(false);

  async function attempt(name: string, action: Write, overwrite = false): Promise<boolean> {
    try {
      await files.write(name, action, overwrite);
      return true;
    } catch (error) {
      if (isStale(error)) show({ kind: 'conflict', flow: name, action });
      else if (!isForErrors(error)) toastError(error);
      else {
        showProblems(true);
        toast('A flow cannot go live with errors.', 'danger');
      }
      return false;
    }
  }

  async function write(name: string, action: Write, overwrite?: boolean): Promise<void> {
    if (!(await attempt(name, action, overwrite))) return;
    if (action === 'publish') toast(`Published "${name}". New calls use it.`);
    else if (workspace.tab(name)?.stored.draft) toast(`Saved "${name}" as a draft.`);
  }

  async function saveAll(): Promise<boolean> {
    for (const { name } of workspace.state.tabs.filter(hasEdits)) {
      if (!(await attempt(name, 'save'))) return false;
    }
    return true;
  }

  async function discardDraft(name: string): Promise<void> {
    const agreed = await confirm({
      title: `Discard the draft of "${name}"?`,
      message: 'The live version is shown again. The draft stays in the history.',
      action: 'Discard',
    });
    if (agreed) await files.discardDraft(name);
  }

  async function close(name: string): Promise<void> {
    const tab = workspace.tab(name);
    const question = {
      title: `Close "${name}" without saving?`,
      message: 'Its edits since the last save will be lost.',
      action: 'Discard edits',
      danger: true,
    };
    if (tab && (!hasEdits(tab) || (await confirm(question)))) workspace.close(name);
  }

  return {
    dialog,
    show,
    showsProblems,
    showProblems,
    saveAll,
    open: (name) => void files.open(name).catch(toastError),
    write: (name, action, overwrite) => void write(name, action, overwrite),
    discardDraft: (name) => void discardDraft(name).catch(toastError),
    close: (name) => void close(name),
  };
}
