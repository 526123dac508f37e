import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import type {
  EncodingQuestion,
  ImportPreview,
  ImportRequest,
} from '../../../admin/templates/exchange/schemas.js';
import { messageOf } from '../../../common/errors.js';
import { api, ApiError } from '../../api/client.js';
import { refresh, useAction } from '../../api/queries.js';
import { Button, Checkbox, countOf, Dialog, Notice, Spinner, toast } from '../../ui/index.js';
import { EncodingField } from './EncodingField.js';
import './exchange.css';
import { FileDrop } from './FileDrop.js';
import { Preview } from './Preview.js';

interface Selection {
  /** Tells one choice of files from the next, without hashing their content. */
  id: number;
  files: ImportRequest['files'];
}

function encoded(file: File): Promise<{ name: string; content: string }> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onerror = () => reject(new Error(`${file.name} cannot be read.`));
    reader.onload = () => {
      const [, content = ''] = (reader.result as string).split('base64,');
      resolve({ name: file.name, content });
    };
    reader.readAsDataURL(file);
  });
}

function questionIn(error: unknown): EncodingQuestion | undefined {
  const isQuestion = error instanceof ApiError && error.body.code === 'encoding';
  return isQuestion ? (error.body as EncodingQuestion) : undefined;
}

interface ImportDialogProps {
  onImported: () => void;
  onClose: () => void;
}

export function ImportDialog({ onImported, onClose }: ImportDialogProps): ReactElement {
  const [{ id, files }, select] = useState<Selection>({ id: 0, files: [] });
  const [encoding, setEncoding] = useState<string>();
  const [force, setForce] = useState(false);
  const [refusal, setRefusal] = useState('');

  const preview = useQuery({
    queryKey: ['/import/preview', id, encoding],
    queryFn: () => api.post<ImportPreview>('/import/preview', { files, encoding }),
    enabled: files.length > 0,
    // What is imported must be what the user has read, so it never changes by itself.
    staleTime: Infinity,
    gcTime: 0,
  });
  const plan = preview.error ? undefined : preview.data;
  const question = questionIn(preview.error);
  const isBlocked = plan?.problems.some(({ blocks }) => blocks) ?? false;

  const choosing = useAction(async (chosen: File[]) => {
    select({ id: Date.now(), files: await Promise.all(chosen.map(encoded)) });
    setEncoding(undefined);
    setForce(false);
    setRefusal('');
  });
  const importing = useAction(async () => {
    try {
      const request: ImportRequest = { files, encoding, force, version: plan?.version };
      const { changes } = await api.post<ImportPreview>('/import', request);
      toast(`Imported ${countOf(changes.length, 'item')}.`);
      void refresh('/notes');
      onImported();
      onClose();
    } catch (error) {
      setRefusal(messageOf(error));
      await preview.refetch();
    }
  });

  const footer = (
    <>
      <div className="template-status">
        {isBlocked ? (
          <Checkbox label="Import in spite of the errors" checked={force} onChange={setForce} />
        ) : (
          <p className="field-hint">All of it goes live at once, or none of it.</p>
        )}
      </div>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={!plan || (isBlocked && !force)}
        busy={importing.busy}
        onClick={() => importing.run()}
      >
        Import
      </Button>
    </>
  );
  return (
    <Dialog title="Import" size="medium" footer={footer} onClose={onClose}>
      <div className="stack">
        <FileDrop names={files.map(({ name }) => name)} onFiles={choosing.run} />
        {refusal && <Notice tone="danger">{refusal}</Notice>}
        {preview.error && (
          <Notice tone={question ? 'warning' : 'danger'}>{preview.error.message}</Notice>
        )}
        {(question || encoding) && (
          <EncodingField question={question} value={encoding} onChange={setEncoding} />
        )}
        {preview.isLoading && <Spinner />}
        {plan && <Preview plan={plan} />}
      </div>
    </Dialog>
  );
}
