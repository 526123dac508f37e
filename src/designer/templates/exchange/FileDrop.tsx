import { FileUp } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { FileButton, someOf } from '../../ui/index.js';

interface FileDropProps {
  /** Of the files chosen so far. */
  names: string[];
  onFiles: (files: File[]) => void;
}

export function FileDrop({ names, onFiles }: FileDropProps): ReactElement {
  const [isOver, setOver] = useState(false);
  const isEmpty = names.length === 0;
  return (
    <div
      className="file-drop"
      data-empty={isEmpty}
      data-over={isOver}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        if (event.dataTransfer.files.length > 0) onFiles([...event.dataTransfer.files]);
      }}
    >
      <FileUp />
      <strong className="grow">{isEmpty ? 'Drop files here' : someOf(names, 3)}</strong>
      {isEmpty && (
        <p className="field-hint">Archives (.bivr), flows and templates (.json), and notes (.js)</p>
      )}
      {/* A dialog without a field puts the focus on its first submit button. */}
      <FileButton type="submit" accept=".bivr,.json,.js" multiple onFiles={onFiles}>
        {isEmpty ? 'Choose Files' : 'Choose Other Files'}
      </FileButton>
    </div>
  );
}
