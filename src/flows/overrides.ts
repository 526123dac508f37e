import { UserError } from '../common/errors.js';
import { joinParts, splitLines, type TextPart } from '../services/text-part.js';

/** `module.key=value`, or a flow-wide `key=value`. */
export interface Override {
  path: string;
  value: TextPart[];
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
  return splitLines(parts).flatMap((line) => {
    const [first, ...rest] = line.filter((part) => part !== '');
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
