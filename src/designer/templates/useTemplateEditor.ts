import { useState } from 'react';
import { useUnsaved } from '../hooks/unsaved.js';
import { readTemplate, saveTemplate } from './api.js';
import { draftOf, idOf, mistakesOf, type Draft } from './draft.js';
import { findEdit, forgetEdit, keepEdit, readEdits, useEdits } from './edits.js';

export interface TemplateEditor {
  /** What the dialog shows, if it is open. */
  draft?: Draft;
  /** All the templates with unsaved changes. */
  edits: Draft[];
  /** Why the last save was refused. */
  failure?: unknown;
  show: (draft: Draft | undefined) => void;
  open: (name: string) => Promise<void>;
  change: (draft: Draft) => void;
  /** False if it was refused. */
  save: (draft: Draft, version?: string | null) => Promise<boolean>;
  /** Stops at the first that is refused, and shows it. */
  saveAll: () => Promise<void>;
}

export function useTemplateEditor(onSaved: () => void): TemplateEditor {
  const edits = useEdits();
  const [opened, setOpened] = useUnsaved<Draft>('template-dialog');
  const [failure, setFailure] = useState<unknown>();

  function show(draft: Draft | undefined): void {
    setFailure(undefined);
    setOpened(draft);
  }

  function change(draft: Draft): void {
    setFailure(undefined);
    keepEdit(draft);
  }

  async function open(name: string): Promise<void> {
    show(findEdit(idOf(name)) ?? draftOf(await readTemplate(name)));
  }

  async function save(draft: Draft, version?: string | null): Promise<boolean> {
    try {
      const mistake = Object.values(mistakesOf(draft)).find(Boolean);
      if (mistake) throw new Error(mistake);
      const { id, stored } = draftOf(await saveTemplate(draft, version));

      // What was typed during the request is still unsaved.
      const latest = findEdit(draft.id);
      forgetEdit(draft.id);
      if (latest && latest !== draft) keepEdit({ ...latest, id, stored });
      onSaved();
      return true;
    } catch (error) {
      setFailure(error);
      return false;
    }
  }

  async function saveAll(): Promise<void> {
    for (const draft of readEdits()) {
      if (await save(draft)) continue;
      setOpened(draft);
      throw new Error('A template could not be saved.');
    }
  }

  const draft = opened && (edits.find(({ id }) => id === opened.id) ?? opened);
  return { draft, edits, failure, show, open, change, save, saveAll };
}
