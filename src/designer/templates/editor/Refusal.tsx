import type { ReactNode } from 'react';
import { messageOf } from '../../../common/errors.js';
import { ApiError } from '../../api/client.js';
import { Button, Notice, toastError } from '../../ui/index.js';
import { readTemplate } from '../api.js';
import { draftOf, type Draft } from '../draft.js';
import { forgetEdit } from '../edits.js';
import type { TemplateEditor } from '../useTemplateEditor.js';

interface RefusalProps {
  draft: Draft;
  editor: TemplateEditor;
  onOverwrite: (version: string | null) => void;
}

/** Why the last save failed, and for a stale one the ways out. */
export function Refusal({ draft, editor, onOverwrite }: RefusalProps): ReactNode {
  const { failure } = editor;
  if (failure === undefined) return null;
  if (!(failure instanceof ApiError) || failure.body.code !== 'stale') {
    return <Notice tone="danger">Not saved. {messageOf(failure)}</Notice>;
  }

  async function takeTheirs(): Promise<void> {
    const theirs = draftOf(await readTemplate(draft.stored?.name ?? ''));
    forgetEdit(draft.id);
    editor.show(theirs);
  }

  const { version = null } = failure.body;
  return (
    <Notice tone="danger">
      <div className="row">
        <span className="grow">Not saved. {failure.message}</span>
        {version !== null && (
          <Button size="small" onClick={() => void takeTheirs().catch(toastError)}>
            Discard Mine
          </Button>
        )}
        <Button size="small" variant="danger" onClick={() => onOverwrite(version)}>
          {version === null ? 'Create It Again' : 'Overwrite'}
        </Button>
      </div>
    </Notice>
  );
}
