import { UserError } from '../common/errors.js';

const SPOKEN_FORMS = ['number', 'digits', 'date', 'time', 'name', 'tts', 'tts_g'] as const;

export type SpokenForm = (typeof SPOKEN_FORMS)[number];

export type PlaylistItem =
  | { kind: 'prompt'; name: string }
  | { kind: 'spoken'; form: SpokenForm; value: string }
  | { kind: 'file'; path: string }
  | { kind: 'keys'; keys: string };

const KEY = /[0-9A-D*#]/;
const EXCERPT_MARGIN = 40;

/** Splits a playlist such as `{ring}(/calls/a.ul)12#` into its items. Touches no file. */
export function parsePlaylist(text: string): PlaylistItem[] {
  const items: PlaylistItem[] = [];
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === '{') {
      const end = closingBrace(text, index);
      items.push(promptOrSpoken(contents(text, index, end)));
      index = end;
    } else if (character === '(') {
      const end = closingParenthesis(text, index);
      items.push({ kind: 'file', path: contents(text, index, end) });
      index = end;
    } else if (KEY.test(character)) {
      addKey(items, character);
    } else if (character.trim() !== '') {
      const [stray] = text.slice(index, index + 2);
      const advice = 'write {prompt}, (file) or the keys 0-9 A-D * #';
      throw malformed(text, index, `unexpected ${JSON.stringify(stray)}; ${advice}`);
    }
  }
  return items;
}

function closingBrace(text: string, start: number): number {
  const end = text.indexOf('}', start);
  if (end < 0 || text.lastIndexOf('{', end) !== start) {
    throw malformed(text, start, 'this "{" is never closed');
  }
  return end;
}

/** Counts depth, for paths such as `C:\Program Files (x86)\a.ul`. */
function closingParenthesis(text: string, start: number): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    if (text[index] === '(') depth++;
    if (text[index] === ')') depth--;
    if (depth === 0) return index;
  }
  throw malformed(text, start, 'this "(" is never closed');
}

function contents(text: string, start: number, end: number): string {
  const inside = text.slice(start + 1, end).trim();
  if (inside === '') throw malformed(text, start, 'there is no name between the brackets');
  return inside;
}

function promptOrSpoken(inside: string): PlaylistItem {
  const colon = inside.indexOf(':');
  const prefix = inside.slice(0, Math.max(colon, 0)).trim().toLowerCase();
  const form = SPOKEN_FORMS.find((candidate) => candidate === prefix);
  if (form === undefined) return { kind: 'prompt', name: inside };
  return { kind: 'spoken', form, value: inside.slice(colon + 1).trim() };
}

function addKey(items: PlaylistItem[], key: string): void {
  const last = items.at(-1);
  if (last?.kind === 'keys') last.keys += key;
  else items.push({ kind: 'keys', keys: key });
}

function malformed(text: string, index: number, cause: string): UserError {
  const from = Math.max(0, index - EXCERPT_MARGIN);
  const to = index + EXCERPT_MARGIN;
  const before = from > 0 ? '...' : '';
  const after = to < text.length ? '...' : '';
  const excerpt = JSON.stringify(before + text.slice(from, to) + after);
  return new UserError(`Malformed playlist ${excerpt} at position ${index + 1}: ${cause}`);
}
