import { useState, type ReactNode } from 'react';
import { folderProblem, placeOfTemplate } from '../../admin/templates/names.js';
import { refresh, useAction } from '../api/queries.js';
import { NameDialog } from '../flows/dialogs/NameDialog.js';
import type {
  Command,
  PaletteTarget,
  TemplateHost,
  TemplateTools,
} from '../flows/template-tools.js';
import { useCanEdit } from '../shell/login-state.js';
import { toast, toastError } from '../ui/index.js';
import { readTemplate, useTemplateList } from './api.js';
import { deleteTemplate } from './deletion.js';
import { copyOf, newDraft } from './draft.js';
import { TemplateDialog } from './editor/TemplateDialog.js';
import { ExportDialog } from './exchange/ExportDialog.js';
import { ImportDialog } from './exchange/ImportDialog.js';
import { IconManager } from './icons/IconManager.js';
import './templates.css';
import { UnsavedBar } from './UnsavedBar.js';
import { inFolder, useFolders } from './useFolders.js';
import { useTemplateEditor } from './useTemplateEditor.js';

type Shown =
  | { kind: 'folder'; name?: string }
  | { kind: 'export'; chosen: string[] }
  | { kind: 'import' | 'icons' };

export function useTemplateTools(host: TemplateHost): TemplateTools {
  const canEdit = useCanEdit();
  const { data: templates = [] } = useTemplateList();
  const [shown, show] = useState<Shown>();
  const editor = useTemplateEditor(onChanged);
  const folders = useFolders(onChanged);
  const saving = useAction(() => editor.saveAll().then(() => toast('The templates are saved.')));
  const forEditors = (...commands: Command[]): Command[] => (canEdit ? commands : []);

  function onChanged(): void {
    host.refresh();
    void refresh('/templates');
    void refresh('/icons');
  }

  function command(label: string, work: () => unknown, more: Partial<Command> = {}): Command {
    return { label, onSelect: () => void Promise.resolve(work()).catch(toastError), ...more };
  }

  function templateItems(name: string): Command[] {
    const isShared = templates.some((template) => template.name === name && template.shared);
    return [
      command(canEdit && !isShared ? 'Edit Template' : 'Show Settings', () => editor.open(name)),
      command('Export Template', () => show({ kind: 'export', chosen: [name] })),
      ...forEditors(
        command('Copy Template', async () => editor.show(copyOf(await readTemplate(name)))),
        command('Delete Template', () => deleteTemplate(name).then(onChanged), {
          danger: true,
          disabled: isShared,
        }),
      ),
    ];
  }

  function paletteItems({ folder, template, builtIn }: PaletteTarget): Command[] {
    if (template !== undefined) return builtIn ? [] : templateItems(template);
    const newFolder = command('New Folder', () => show({ kind: 'folder' }));
    if (folder === undefined || builtIn) return forEditors(newFolder);

    const held = inFolder(templates, folder);
    const disabled = held.length > 0 && held.every(({ shared }) => shared);
    return forEditors(
      command('New Module Template', () => editor.show(newDraft(folder))),
      newFolder,
      command('Rename Folder', () => show({ kind: 'folder', name: folder }), { disabled }),
      command('Delete Folder', () => folders.remove(folder), { disabled, danger: true }),
    );
  }

  function dialog(): ReactNode {
    const onClose = (): void => show(undefined);
    if (shown?.kind === 'icons') return <IconManager onClose={onClose} />;
    if (shown?.kind === 'import') return <ImportDialog onImported={onChanged} onClose={onClose} />;
    if (shown?.kind === 'export') return <ExportDialog initial={shown.chosen} onClose={onClose} />;
    if (shown?.kind !== 'folder') return null;
    const { name: from } = shown;
    return (
      <NameDialog
        title={from ? `Rename ${from}` : 'New Folder'}
        label="Folder name"
        hint={
          from ? 'The flows that use its templates follow.' : 'Right-click it to add a template.'
        }
        initial={from}
        problemOf={folderProblem}
        onName={(name) => (from ? folders.rename(from, name) : folders.create(name))}
        onClose={onClose}
      />
    );
  }

  const stored = templates.map(({ name }) => placeOfTemplate(name).folder);
  const allFolders = [...new Set([...stored, ...folders.made])];
  const chosen = host.flowName === undefined ? [] : [host.flowName];
  return {
    menuItems: [
      ...forEditors(
        command('New Module Template', () => editor.show(newDraft(allFolders[0] ?? 'Custom'))),
        command('Save Module Template', saving.run, { disabled: editor.edits.length === 0 }),
      ),
      command('Icon Manager', () => show({ kind: 'icons' })),
      command('Export', () => show({ kind: 'export', chosen })),
      ...forEditors(command('Import', () => show({ kind: 'import' }))),
    ],
    paletteItems,
    openTemplate: (name) => void editor.open(name).catch(toastError),
    folders: folders.made,
    saveAll: editor.saveAll,
    dialogs: (
      <>
        {editor.draft ? (
          <TemplateDialog
            key={editor.draft.id}
            draft={editor.draft}
            editor={editor}
            folders={allFolders}
          />
        ) : (
          <UnsavedBar
            edits={editor.edits}
            busy={saving.busy}
            onOpen={editor.show}
            onSave={saving.run}
          />
        )}
        {dialog()}
      </>
    ),
  };
}
