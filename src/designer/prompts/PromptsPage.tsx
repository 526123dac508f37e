import { AudioLines, Upload } from 'lucide-react';
import { useState, type DragEvent, type ReactElement } from 'react';
import type { PromptList } from '../../admin/prompts/routes.js';
import { usePagedList } from '../hooks/paged-list.js';
import { useCanEdit } from '../shell/login-state.js';
import { EmptyState, FileButton, Page, SearchedList } from '../ui/index.js';
import { PromptTable } from './PromptTable.js';
import { SOUND_TYPES, UploadDialog } from './UploadDialog.js';

const EMPTY = (
  <EmptyState icon={AudioLines} title="No prompts yet">
    Upload WAV, MP3, mu-law or A-law files, or drop them here. Files copied into the sounds folder
    show up too.
  </EmptyState>
);

export function PromptsPage(): ReactElement {
  const canEdit = useCanEdit();
  const [language, setLanguage] = useState('');
  const [chosen, setChosen] = useState<File[]>([]);
  const list = usePagedList<PromptList>('/prompts', { language });
  const languages = list.query.data?.languages ?? [];

  function drop(event: DragEvent): void {
    event.preventDefault();
    if (canEdit && chosen.length === 0) setChosen([...event.dataTransfer.files]);
  }

  const upload = canEdit && (
    <FileButton variant="primary" icon={Upload} accept={SOUND_TYPES} multiple onFiles={setChosen}>
      Upload
    </FileButton>
  );
  const filter = (
    <select
      className="input"
      aria-label="Show language"
      value={language}
      onChange={({ target }) => setLanguage(target.value)}
    >
      <option value="">All languages</option>
      {[...new Set([...languages, language])].filter(Boolean).map((code) => (
        <option key={code}>{code}</option>
      ))}
    </select>
  );
  return (
    <div onDragOver={(event) => event.preventDefault()} onDrop={drop}>
      <Page
        title="Voice Prompts"
        description="The sounds that a playlist names in braces."
        actions={upload}
      >
        <SearchedList
          list={list}
          searchLabel="Search prompts"
          filter={filter}
          isFiltered={language !== ''}
          empty={EMPTY}
        >
          {({ items }, empty) => <PromptTable prompts={items} showsLanguage empty={empty} />}
        </SearchedList>
      </Page>
      {chosen.length > 0 && (
        <UploadDialog
          files={chosen}
          into={{ language: language || 'en', languages }}
          onClose={() => setChosen([])}
        />
      )}
    </div>
  );
}
