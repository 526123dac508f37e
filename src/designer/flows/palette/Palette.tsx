import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useUnsaved } from '../../hooks/unsaved.js';
import { ContextMenu, SearchBox, type MenuItem } from '../../ui/index.js';
import type { TypeInfo, Types } from '../model/types.js';
import type { TemplateTools } from '../template-tools.js';
import { foldersOf, type Folder } from './folders.js';
import './palette.css';
import { PaletteItem } from './PaletteItem.js';
import { TypeDialog } from './TypeDialog.js';

export const PALETTE_SEARCH_ID = 'palette-search';

interface PaletteProps {
  types: Types;
  tools: TemplateTools;
  onAdd?: (type: TypeInfo) => void;
}

export function Palette({ types, tools, onAdd }: PaletteProps): ReactElement {
  const [query, setQuery] = useState('');
  const [opened = [], setOpened] = useUnsaved<string[]>('palette-folders');
  const [clicked, setClicked] = useState<{ folder?: Folder; type?: TypeInfo }>({});
  const [shown, setShown] = useState<TypeInfo>();
  const folders = foldersOf(types.all, tools.folders ?? [], query);

  const isOpen = ({ id }: Folder): boolean => query.trim() !== '' || opened.includes(id);
  const toggle = ({ id }: Folder): void =>
    setOpened(opened.includes(id) ? opened.filter((other) => other !== id) : [...opened, id]);
  const open = (type: TypeInfo): void =>
    type.builtIn ? setShown(type) : tools.openTemplate(type.name);

  /** Enter adds the best match: by name before by help. */
  function addFound(): void {
    const found = folders.flatMap((folder) => folder.types).filter(({ broken }) => !broken);
    const wanted = query.trim().toLowerCase();
    const type =
      found.find(({ label }) => label.toLowerCase().startsWith(wanted)) ??
      found.find(({ label }) => label.toLowerCase().includes(wanted)) ??
      found[0];
    if (!type || !onAdd || wanted === '') return;
    setQuery('');
    onAdd(type);
  }

  function menuItems(): MenuItem[] {
    const { folder, type } = clicked;
    const items: MenuItem[] = [];
    if (type && onAdd && !type.broken) {
      items.push({ label: 'Add to Flow', onSelect: () => onAdd(type) });
    }
    if (type?.builtIn) items.push({ label: 'Show Settings', onSelect: () => setShown(type) });
    const target = {
      folder: folder?.name,
      template: type?.name,
      builtIn: folder?.builtIn ?? false,
    };
    items.push(...tools.paletteItems(target));
    if (!type) items.push({ label: 'Collapse All', onSelect: () => setOpened([]) });
    return items.length > 0
      ? items
      : [{ label: 'Show Settings', onSelect: () => type && open(type) }];
  }

  return (
    <aside className="palette" aria-label="Module templates">
      <SearchBox
        id={PALETTE_SEARCH_ID}
        label="Search templates"
        value={query}
        onChange={setQuery}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
          event.preventDefault();
          addFound();
        }}
      />
      <ContextMenu items={menuItems()}>
        <div className="palette-folders" onContextMenuCapture={() => setClicked({})}>
          {folders.map((folder) => (
            <section key={folder.id}>
              <button
                className="palette-folder"
                aria-expanded={isOpen(folder)}
                onClick={() => toggle(folder)}
                onContextMenu={() => setClicked({ folder })}
              >
                {isOpen(folder) ? <ChevronDown /> : <ChevronRight />}
                <span>{folder.name}</span>
                <small aria-hidden>{folder.types.length}</small>
              </button>
              {isOpen(folder) && (
                <ul>
                  {folder.types.map((type) => (
                    <PaletteItem
                      key={type.name}
                      type={type}
                      onAdd={onAdd}
                      onOpen={open}
                      onContextMenu={() => setClicked({ folder, type })}
                    />
                  ))}
                </ul>
              )}
            </section>
          ))}
          {folders.length === 0 && <p className="palette-note">No template matches.</p>}
        </div>
      </ContextMenu>
      {shown && <TypeDialog type={shown} onClose={() => setShown(undefined)} />}
    </aside>
  );
}
