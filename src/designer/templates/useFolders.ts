import { placeOfTemplate, templateName } from '../../admin/templates/names.js';
import type { TemplateSummary } from '../../admin/templates/schemas.js';
import { foldName } from '../../common/tenant.js';
import { api, path } from '../api/client.js';
import { useUnsaved } from '../hooks/unsaved.js';
import { listTemplates } from './api.js';
import { confirmDeletion } from './deletion.js';
import { idOf } from './draft.js';
import { forgetEdit, keepEdit, readEdits } from './edits.js';

export interface Folders {
  /** Made in this browser. A folder has no row: it exists for others once it holds a template. */
  made: string[];
  create: (name: string) => void;
  rename: (from: string, to: string) => Promise<void>;
  remove: (name: string) => Promise<void>;
}

function isSame(one: string, other: string): boolean {
  return foldName(one) === foldName(other);
}

export function inFolder(templates: TemplateSummary[], folder: string): TemplateSummary[] {
  return templates.filter(({ name }) => isSame(placeOfTemplate(name).folder, folder));
}

async function ownInFolder(folder: string): Promise<TemplateSummary[]> {
  return inFolder(await listTemplates(), folder).filter(({ shared }) => !shared);
}

/** Unsaved changes follow their templates to the new names. */
function moveEdits(from: string, to: string): void {
  for (const edit of readEdits()) {
    const moved = { ...edit, folder: isSame(edit.folder, from) ? to : edit.folder };
    const place = edit.stored && placeOfTemplate(edit.stored.name);
    if (edit.stored && place && isSame(place.folder, from)) {
      moved.stored = { ...edit.stored, name: templateName({ ...place, folder: to }) };
      moved.id = idOf(moved.stored.name);
    }
    forgetEdit(edit.id);
    keepEdit(moved);
  }
}

export function useFolders(onChanged: () => void): Folders {
  const [made = [], setMade] = useUnsaved<string[]>('template-folders');
  const without = (name: string): string[] => made.filter((other) => !isSame(other, name));

  async function rename(from: string, to: string): Promise<void> {
    const isEmpty = (await ownInFolder(from)).length === 0;
    if (!isEmpty) await api.patch(path`/template-folders/${from}`, { name: to });
    setMade(isEmpty ? [...without(from), to] : without(from));
    moveEdits(from, to);
    onChanged();
  }

  async function remove(name: string): Promise<void> {
    const templates = await ownInFolder(name);
    if (templates.length > 0) {
      if (!(await confirmDeletion(`the folder ${name}`, templates))) return;
      const force = templates.some(({ usedBy }) => usedBy.length > 0);
      await api.delete(path`/template-folders/${name}`, { force });
    }
    for (const template of templates) forgetEdit(idOf(template.name));
    setMade(without(name));
    onChanged();
  }

  return { made, create: (name) => setMade([...without(name), name]), rename, remove };
}
