import { joinParts, splitLines, type TextPart } from '../text-part.js';

/** Stands for a value in `outline`. */
export const VALUE_MARK = '\uFFFC';

/** The author's text with one mark for each value, so that no value has a say in the format. */
export function outline(parts: TextPart[]): string {
  return joinParts(parts, () => VALUE_MARK);
}

/** Joins the parts, telling `escape` the outline on either side of each value. */
export function fillParts(
  parts: TextPart[],
  escape: (value: string, before: string, after: string) => string,
): string {
  const whole = outline(parts);
  let position = 0;
  const pieces = parts.map((part) => {
    const start = position;
    position += typeof part === 'string' ? part.length : VALUE_MARK.length;
    if (typeof part === 'string') return part;
    return escape(part.value, whole.slice(0, start), whole.slice(position));
  });
  return pieces.join('');
}

/** Trims the author's text, never a value. */
export function trimParts(parts: TextPart[]): TextPart[] {
  const filled = parts.map((part) => typeof part !== 'string' || part.trim() !== '');
  const trimmed = parts.slice(filled.indexOf(true), filled.lastIndexOf(true) + 1);
  return trimmed.map((part, index) => {
    if (typeof part !== 'string') return part;
    const text = index === 0 ? part.trimStart() : part;
    return index === trimmed.length - 1 ? text.trimEnd() : text;
  });
}

/** The value that is all there is, as when a script has built the whole text. */
export function soleValue(parts: TextPart[]): string | undefined {
  const [first, second] = trimParts(parts);
  return typeof first === 'object' && second === undefined ? first.value : undefined;
}

export interface NamedLine {
  number: number;
  /** Empty unless the author wrote both a name and the separator. */
  name: string;
  value: string;
}

/** Reads `name=value` or `Name: value` lines, passing over blank ones and `#` comments. */
export function namedLines(parts: TextPart[], separator: string): NamedLine[] {
  return splitLines(parts).flatMap((untrimmed, index) => {
    const line = trimParts(untrimmed);
    const text = outline(line);
    if (text === '' || text.startsWith('#')) return [];

    const start = new RegExp(`^([^${separator}${VALUE_MARK}]*)${separator}\\s*`).exec(text);
    const name = start?.[1]?.trim() ?? '';
    return [{ number: index + 1, name, value: joinParts(line).slice(start?.[0].length) }];
  });
}
