// A template's row is named `Folder$Name`. The designer uses this file too.
import { localName } from '../../flows/names.js';

export interface TemplatePlace {
  folder: string;
  label: string;
}

/** Where the palette shows a template whose name has no folder. */
const OTHER_FOLDER = 'Templates';
const LONGEST_NAME = 255;

export function placeOfTemplate(name: string): TemplatePlace {
  const [, folder, label] = /^(.+?)\$(.+)$/s.exec(localName(name)) ?? [];
  return { folder: folder ?? OTHER_FOLDER, label: label ?? name };
}

export function templateName({ folder, label }: TemplatePlace): string {
  return `${folder.trim()}$${label.trim()}`.normalize();
}

/** In a module's type, `$` ends the folder, `^` ends a tenant, and `@` begins a built-in type. */
export function folderProblem(folder: string): string | undefined {
  if (/^\.{0,2}$/.test(folder.trim())) return 'A folder needs a name.';
  if (/[$^]|^\s*@/.test(folder)) return 'A folder’s name cannot hold $ or ^, or begin with @.';
  return undefined;
}

export function labelProblem(place: TemplatePlace): string | undefined {
  if (place.label.trim() === '') return 'A template needs a name.';
  if (place.label.includes('^')) return 'A template’s name cannot hold ^.';
  if ([...templateName(place)].length > LONGEST_NAME) {
    return `With its folder, a name can have ${LONGEST_NAME} characters.`;
  }
  return undefined;
}

/** For a new name. Rows that came by SQL or an import keep theirs, whatever it is. */
export function nameProblem(name: string): string | undefined {
  const [folder = '', ...rest] = name.split('$');
  if (rest.length === 0) return 'A template’s name has the form Folder$Name.';
  return folderProblem(folder) ?? labelProblem({ folder, label: rest.join('$') });
}
