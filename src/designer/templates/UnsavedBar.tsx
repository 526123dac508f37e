import type { ReactNode } from 'react';
import { Button } from '../ui/index.js';
import { titleOf, type Draft } from './draft.js';

interface UnsavedBarProps {
  edits: Draft[];
  busy: boolean;
  onOpen: (draft: Draft) => void;
  onSave: () => void;
}

/** The way back to templates whose dialog was closed before they were saved. */
export function UnsavedBar({ edits, busy, onOpen, onSave }: UnsavedBarProps): ReactNode {
  if (edits.length === 0) return null;
  return (
    <section className="unsaved-templates tone-warning" aria-label="Unsaved templates">
      <span>Unsaved templates:</span>
      {edits.map((draft) => (
        <Button key={draft.id} size="small" onClick={() => onOpen(draft)}>
          {titleOf(draft)}
        </Button>
      ))}
      <span className="grow" />
      <Button size="small" variant="primary" busy={busy} onClick={onSave}>
        Save Module Template
      </Button>
    </section>
  );
}
