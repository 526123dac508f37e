import { UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';

/** What may stand between the two ends of a range. */
export const UNTIL = String.raw`\s*(?:-|\.\.|(?<![a-z])(?:to|through|thru)(?![a-z]))\s*`;

const DAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

function numberOf(names: string[], word: string, what: string): number {
  const start = word.replace(/\.$/, '');
  const index = start.length < 3 ? -1 : names.findIndex((name) => name.startsWith(start));
  if (index < 0) throw new UserError(`"${word}" is not ${what}`);
  return index + 1;
}

/** Monday is 1, as in luxon. */
export function weekdayNumber(word: string): number {
  return numberOf(DAYS, word.replace(/(?<=day|wed)s$/, ''), 'a day of the week');
}

export function monthNumber(word: string): number {
  return numberOf(MONTHS, word, 'a month');
}

/** Lower case, with plain digits, spaces and hyphens whichever keyboard they came from. */
function tidy(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\p{Pd}\u2212~]/gu, '-')
    .replace(/\s+/g, ' ');
}

/** Reads each entry, ended by a line or a semicolon, and names the line in any UserError. */
export function readEntries<T>(field: string, text: string, read: (entry: string) => T[]): T[] {
  return text.split(/\r\n?|\n/).flatMap((line, index) => {
    const entries = tidy(line).replace(/#.*/, '').split(';');
    try {
      return entries.flatMap((entry) => (entry.trim() ? read(entry.trim()) : []));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const place = `Line ${index + 1} of the ${field}, "${line.trim()}"`;
      throw new UserError(oneLine(`${place}: ${error.message}`));
    }
  });
}
