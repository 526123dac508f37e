import { UserError } from '../common/errors.js';
import { joinParts, type TextPart } from '../services/text-part.js';

/** `module.key=value`, or a flow-wide `key=value`. */
export interface Override {
  path: string;
  value: TextPart[];
}

/** Only the author's text can end a line, so a value cannot add an override. */
function linesOf(parts: TextPart[]): TextPart[][] {
  let line: TextPart[] = [];
  const lines = [line];
  for (const part of parts) {
    const [first, ...rest] = typeof part === 'string' ? part.split(/\r\n?|\n/) : [part];
    if (first) line.push(first);
    for (const text of rest) lines.push((line = text ? [text] : []));
  }
  return lines;
}

function trimmed(parts: TextPart[]): TextPart[] {
  return parts.map((part, index) => {
    if (typeof part !== 'string') return part;
    const text = index === 0 ? part.trimStart() : part;
    return index === parts.length - 1 ? text.trimEnd() : text;
  });
}

/** Reads `key=value` lines. Blank lines, and those that start with `#`, are skipped. */
export function parseOverrides(parts: TextPart[]): Override[] {
  return linesOf(parts).flatMap((line) => {
    const [first, ...rest] = line;
    const text = joinParts(line).trim();
    if (text === '' || (typeof first === 'string' && first.trim().startsWith('#'))) return [];

    const equals = typeof first === 'string' ? first.indexOf('=') : -1;
    if (typeof first !== 'string' || equals < 0 || first.slice(0, equals).trim() === '') {
      throw new UserError(`the properties line ${JSON.stringify(text)} is not key=value`);
    }
    return {
      path: first.slice(0, equals).trim(),
      value: trimmed([first.slice(equals + 1), ...rest]),
    };
  });
}
