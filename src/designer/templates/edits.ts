// Edits stay in the browser until they are saved or discarded, whatever happens to the page.
import { readUnsaved, useUnsaved, writeUnsaved } from '../hooks/unsaved.js';
import type { Draft } from './draft.js';

const EDITS = 'template-edits';
const NONE: Draft[] = [];

export function readEdits(): Draft[] {
  return readUnsaved<Draft[]>(EDITS) ?? NONE;
}

export function useEdits(): Draft[] {
  const [edits = NONE] = useUnsaved<Draft[]>(EDITS);
  return edits;
}

export function findEdit(id: string): Draft | undefined {
  return readEdits().find((edit) => edit.id === id);
}

export function keepEdit(draft: Draft): void {
  writeUnsaved(EDITS, [...readEdits().filter(({ id }) => id !== draft.id), draft]);
}

export function forgetEdit(id: string): void {
  const rest = readEdits().filter((edit) => edit.id !== id);
  writeUnsaved(EDITS, rest.length > 0 ? rest : undefined);
}
