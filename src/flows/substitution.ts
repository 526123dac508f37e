import type { TextPart } from '../services/text-part.js';

/** What `[module]`, `<module.key>` and `<.key>` can name. */
export interface Names {
  hasModule(module: string): boolean;
  result(module: string): string;
  /** The module is empty for a flow-wide key. */
  value(module: string, key: string): string;
}

// Innermost brackets only, so that a reference inside a JSON array or an XML tag is still found.
const REFERENCE = /\[([^[\]]*)\]|<([^<>]*)>/g;

/** Splits `module.key`. A module's name may itself contain dots. */
export function splitKey(
  path: string,
  hasModule: (module: string) => boolean,
): { module: string; key: string } | undefined {
  for (let dot = path.lastIndexOf('.'); dot >= 0; dot = path.lastIndexOf('.', dot - 1)) {
    const module = path.slice(0, dot);
    if (dot === 0 || hasModule(module)) return { module, key: path.slice(dot + 1) };
  }
  return undefined;
}

function lookUp(match: RegExpExecArray, names: Names): string | undefined {
  const [, module, path] = match;
  if (module !== undefined) return names.hasModule(module) ? names.result(module) : undefined;
  const reference = splitKey(path ?? '', (name) => names.hasModule(name));
  // Markup such as <say-as format="d.m"> or <...> is no reference.
  if (!reference || !/^[^\s."=/[\]][^"=[\]]*$/.test(reference.key)) return undefined;
  return names.value(reference.module, reference.key);
}

function substituteText(text: string, names: Names): TextPart[] {
  const parts: TextPart[] = [];
  const pattern = new RegExp(REFERENCE);
  let position = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const value = lookUp(match, names);
    if (value === undefined) {
      pattern.lastIndex = match.index + 1;
      continue;
    }
    if (match.index > position) parts.push(text.slice(position, match.index));
    parts.push({ value });
    position = pattern.lastIndex;
  }
  if (position < text.length) parts.push(text.slice(position));
  return parts;
}

/** Replaces references in one pass. Values stay apart from the text, and are never read again. */
export function substitute(parts: TextPart[], names: Names): TextPart[] {
  return parts.flatMap((part) => (typeof part === 'string' ? substituteText(part, names) : part));
}

/** A value between brackets cannot close them. One that stands alone may be a whole playlist. */
export function joinPlaylist(parts: TextPart[]): string {
  let playlist = '';
  for (const part of parts) {
    if (typeof part === 'string') playlist += part;
    else if (/\{[^}]*$/.test(playlist)) playlist += part.value.replace(/[{}]/g, ' ');
    else if (/\([^)]*$/.test(playlist)) playlist += withoutStrayParentheses(part.value);
    else playlist += part.value;
  }
  return playlist;
}

/** Pairs stay, as in `Program Files (x86)`. */
function withoutStrayParentheses(value: string): string {
  return value.replace(/\([^()]*\)|[()]/g, (found) => (found.length > 1 ? found : ' '));
}
