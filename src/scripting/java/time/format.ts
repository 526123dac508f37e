import { fieldsAt, weekYear, type Fields } from './fields.js';
import { PLAIN_LETTERS, readPattern, wordsFor, type DateStyle, type Letters } from './pattern.js';
import { offsetText, zoneName } from './zones.js';

function numberOf(letter: string, fields: Fields, style: DateStyle): number {
  const plain = PLAIN_LETTERS[letter];
  if (plain) return fields[plain];
  if (letter === 'Y') return weekYear(fields, style);
  if (letter === 'u') return fields.DAY_OF_WEEK - 1 || 7;
  if (letter === 'k') return fields.HOUR_OF_DAY || 24;
  if (letter === 'h') return fields.HOUR || 12;
  return fields.MONTH;
}

function isoOffset(offset: number, count: number): string {
  if (offset === 0) return 'Z';
  return offsetText(offset, count === 3 ? ':' : '').slice(0, count === 1 ? 3 : undefined);
}

/** SimpleDateFormat.format. */
export function formatDate(time: number, style: DateStyle): string {
  const fields = fieldsAt(time, style);
  const offset = fields.ZONE_OFFSET + fields.DST_OFFSET;

  function write(letters: Letters): string {
    const { letter, count } = letters;
    if (letter === 'z') return zoneName(style.zone, time, style.language, count >= 4);
    if (letter === 'Z') return offsetText(offset, '');
    if (letter === 'X') return isoOffset(offset, count);
    let value = numberOf(letter, fields, style);
    const word = wordsFor(letters, style.language)?.[value];
    if (word) return word;
    if ('ML'.includes(letter)) value++;
    if ('yY'.includes(letter) && count === 2) value %= 100;
    return String(value).padStart(count, '0');
  }

  return readPattern(style.pattern)
    .map((piece) => (typeof piece === 'string' ? piece : write(piece)))
    .join('');
}
