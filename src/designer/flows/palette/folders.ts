import type { TypeInfo } from '../model/types.js';

export interface Folder {
  /** A site's category may have the name of a built-in folder. */
  id: string;
  name: string;
  builtIn: boolean;
  types: TypeInfo[];
}

/** With a query, only what matches it. `extra` are a site's folders that may hold nothing yet. */
export function foldersOf(types: TypeInfo[], extra: string[], query: string): Folder[] {
  const folders = new Map<string, Folder>();
  const folderOf = (name: string, builtIn: boolean): Folder => {
    const id = `${builtIn ? 'built-in' : 'site'}:${name.toLowerCase()}`;
    const folder = folders.get(id) ?? { id, name, builtIn, types: [] };
    folders.set(id, folder);
    return folder;
  };

  const wanted = query.trim().toLowerCase();
  for (const type of types) {
    const texts = [type.label, type.folder, type.help];
    if (texts.some((text) => text.toLowerCase().includes(wanted))) {
      folderOf(type.folder, type.builtIn).types.push(type);
    }
  }
  if (wanted === '') for (const name of extra) folderOf(name, false);
  return [...folders.values()];
}
