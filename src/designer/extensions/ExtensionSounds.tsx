import { AudioLines, Upload } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { PromptList } from '../../admin/prompts/routes.js';
import { usePagedList } from '../hooks/paged-list.js';
import { PromptTable } from '../prompts/PromptTable.js';
import { SOUND_TYPES, UploadDialog } from '../prompts/UploadDialog.js';
import { useCanEdit } from '../shell/login-state.js';
import { EmptyState, FileButton, Loaded, Pager } from '../ui/index.js';

export function ExtensionSounds({ extension }: { extension: string }): ReactElement {
  const canEdit = useCanEdit();
  const [chosen, setChosen] = useState<File[]>([]);
  const list = usePagedList<PromptList>('/prompts', { extension });
  const empty = <EmptyState icon={AudioLines} title="No sounds of its own" />;
  return (
    <section className="extension-sounds stack">
      <header className="section-header">
        <div>
          <h2>Sound files</h2>
          <p className="muted">
            On this extension they take the place of prompts of the same name.
          </p>
        </div>
        {canEdit && (
          <FileButton icon={Upload} accept={SOUND_TYPES} multiple onFiles={setChosen}>
            Upload
          </FileButton>
        )}
      </header>
      <Loaded query={list.query}>
        {({ items }) => <PromptTable prompts={items} empty={empty} />}
      </Loaded>
      <Pager {...list.pager} />
      {chosen.length > 0 && (
        <UploadDialog files={chosen} into={{ extension }} onClose={() => setChosen([])} />
      )}
    </section>
  );
}
