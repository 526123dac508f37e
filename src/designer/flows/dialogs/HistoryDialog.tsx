import { History } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Origin, Version } from '../../../admin/flows/schemas.js';
import { useAction } from '../../api/queries.js';
import { useCanEdit } from '../../shell/login-state.js';
import {
  Badge,
  Button,
  Dialog,
  EmptyState,
  formatTime,
  Loaded,
  Notice,
  toast,
} from '../../ui/index.js';
import { useHistory, useVersion } from '../api.js';
import type { FlowEditor } from '../editor/flow-editor.js';
import { FlowView } from '../FlowView.js';
import { changesBetween } from '../model/changes.js';
import type { FlowFiles } from '../workspace/flow-files.js';

const ORIGINS: Record<Origin, string> = {
  published: 'Published',
  'rolled-back': 'Rolled back',
  external: 'From SQL or an import',
  draft: 'Draft, set aside',
};

interface HistoryDialogProps {
  editor: FlowEditor;
  files: FlowFiles;
  onClose: () => void;
}

function Preview(props: HistoryDialogProps & { version: Version }): ReactElement {
  const { editor, files, version, onClose } = props;
  const content = useVersion(editor.name, version.id);
  const definition = content.data?.definition;
  const changes = definition && changesBetween(editor.flow, definition).join('; ');
  const rollBack = useAction(async () => {
    await files.rollBack(editor.name, version.id);
    toast(`Rolled "${editor.name}" back. New calls use that version.`);
    onClose();
  });

  function edit(): void {
    if (definition) editor.replace(definition);
    onClose();
  }

  return (
    <div className="history-preview">
      <div className="card">
        <Loaded query={content}>
          {({ definition: flow, broken }) =>
            flow ? (
              <FlowView definition={flow} />
            ) : (
              <Notice tone="danger">It is broken: {broken?.message}</Notice>
            )
          }
        </Loaded>
      </div>
      <div className="row">
        <p className="grow field-hint">
          {changes && `Compared with the canvas, it ${changes}.`}
          {changes === '' && 'It does the same as the canvas.'}
        </p>
        {useCanEdit() && (
          <>
            <Button disabled={!definition} title="As an edit, which can be undone" onClick={edit}>
              Put on the canvas
            </Button>
            <Button
              variant="primary"
              title="Make it live now. The draft goes into the history."
              disabled={!definition || version.live}
              busy={rollBack.busy}
              onClick={() => rollBack.run()}
            >
              Roll back to this
            </Button>
          </>
        )}
      </div>
    </div>
  );
}

export function HistoryDialog(props: HistoryDialogProps): ReactElement {
  const [chosenId, choose] = useState<number>();

  function content(versions: Version[]): ReactElement {
    const chosen = versions.find(({ id }) => id === chosenId) ?? versions[0];
    if (!chosen) {
      return (
        <EmptyState icon={History} title="No versions yet">
          Each version that is published or replaced is kept here.
        </EmptyState>
      );
    }
    return (
      <div className="history">
        <ul aria-label="Versions">
          {versions.map(({ id, origin, savedAt, savedBy, live }) => (
            <li key={id}>
              <button aria-current={id === chosen.id} onClick={() => choose(id)}>
                <strong>
                  {ORIGINS[origin]} {live && <Badge tone="success">Live</Badge>}
                </strong>
                <span>{[formatTime(savedAt), savedBy].filter(Boolean).join(' · ')}</span>
              </button>
            </li>
          ))}
        </ul>
        <Preview key={chosen.id} {...props} version={chosen} />
      </div>
    );
  }

  return (
    <Dialog title={`History: ${props.editor.name}`} size="large" onClose={props.onClose}>
      <Loaded query={useHistory(props.editor.name)}>{content}</Loaded>
    </Dialog>
  );
}
