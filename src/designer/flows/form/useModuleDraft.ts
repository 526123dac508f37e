import { useEffect, useState } from 'react';
import { foldName } from '../../../common/tenant.js';
import { readUnsaved, writeUnsaved } from '../../hooks/unsaved.js';
import type { ModuleDialog } from '../editor/useEditing.js';
import type { Module } from '../model/flow.js';

/** What a module's form holds until OK is pressed. */
export interface ModuleDraft {
  /** The module's name in the flow. */
  of: string;
  /** The module as the form found it. */
  base: Module;
  name: string;
  module: Module;
}

function keyOf(flowName: string): string {
  return `flow-form/${foldName(flowName)}`;
}

/** The form that had edits when the page was left. */
export function keptForm(flowName: string): ModuleDialog | undefined {
  const draft = readUnsaved<ModuleDraft>(keyOf(flowName));
  return draft && { kind: 'form', module: draft.of };
}

export function forgetForm(flowName: string): void {
  writeUnsaved(keyOf(flowName), undefined);
}

/** Kept across a reload, as a script may have been a long time in the writing. */
export function useModuleDraft(
  flowName: string,
  name: string,
  module: Module,
): { draft: ModuleDraft; isEdited: boolean; change: (change: Partial<ModuleDraft>) => void } {
  const [edit, setEdit] = useState(() => {
    const kept = readUnsaved<ModuleDraft>(keyOf(flowName));
    return kept?.of === name ? kept : undefined;
  });
  useEffect(() => writeUnsaved(keyOf(flowName), edit), [flowName, edit]);

  const draft = edit ?? { of: name, base: module, name, module };
  return {
    draft,
    isEdited: edit !== undefined,
    change: (change) => setEdit({ ...draft, ...change }),
  };
}
