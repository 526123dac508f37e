import { JavaError } from '../java-error.js';
import { fieldsAt, resolve, type Setting } from './fields.js';
import { PLAIN_LETTERS, readPattern, wordsFor } from './pattern.js';
import type { DateStyle, Letters, Piece } from './pattern.js';
import { DAY, HOUR, MINUTE, offsetAt, zoneName } from './zones.js';

/** The abbreviations that are understood in any zone, with their hours from UTC. */
const ZONE_HOURS = {
  ...{ GMT: 0, UTC: 0, BST: 1, CET: 1, CEST: 2, JST: 9, KST: 9 },
  ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
};
const ISO_OFFSETS = [/^([-+])(\d\d)/, /^([-+])(\d\d)(\d\d)/, /^([-+])(\d\d):(\d\d)/];
const GENERAL_OFFSET = /^GMT([-+])(\d\d?):(\d\d)|^([-+])(\d\d)(\d\d)/;

function isNumeric(piece: Piece | undefined, language: string): boolean {
  return typeof piece === 'object' && !/[zZX]/.test(piece.letter) && !wordsFor(piece, language);
}

function settingFor(letter: string, value: number): Setting {
  if (letter === 'u') return ['DAY_OF_WEEK', (value % 7) + 1];
  if (letter === 'k') return ['HOUR_OF_DAY', value === 24 ? 0 : value];
  if (letter === 'h') return ['HOUR', value === 12 ? 0 : value];
  if (letter === 'Y') return ['YEAR', value];
  return [PLAIN_LETTERS[letter] ?? 'MONTH', value];
}

class DateReader {
  private readonly settings: Setting[] = [];
  private hasShortYear = false;
  private rest: string;

  constructor(
    private readonly text: string,
    private readonly style: DateStyle,
    private readonly now: number,
  ) {
    this.rest = text;
  }

  /** As in Java, text after the end of the pattern is ignored. */
  read(): number {
    const pieces = readPattern(this.style.pattern);
    for (const [index, piece] of pieces.entries()) {
      if (typeof piece !== 'string') this.readField(piece, pieces[index + 1]);
      else if (this.rest.startsWith(piece)) this.take(piece);
      else this.refuse();
    }
    try {
      return resolve(null, this.hasShortYear ? this.withCentury() : this.settings, this.style);
    } catch {
      return this.refuse();
    }
  }

  /** Two digits mean a year from 80 years ago to 20 years ahead. */
  private withCentury(): Setting[] {
    const lenient = { ...this.style, lenient: true };
    const firstYear = fieldsAt(this.now, lenient).YEAR - 80;
    const inCentury = (century: number): Setting[] =>
      this.settings.map(([field, value]) => [field, field === 'YEAR' ? century + value : value]);
    const century = firstYear - (firstYear % 100);
    const start = resolve(this.now, [['YEAR', firstYear]], lenient);
    return inCentury(resolve(null, inCentury(century), lenient) < start ? century + 100 : century);
  }

  private refuse(): never {
    throw new JavaError('java.text.ParseException', `Unparseable date: "${this.text}"`);
  }

  private take(text: string): void {
    this.rest = this.rest.slice(text.length);
  }

  /** Takes the longest of the words that the text goes on with, in any letter case. */
  private takeWord(words: [word: string, value: number][]): number {
    const [word, value] =
      words
        .filter(([word]) => word && this.rest.toLowerCase().startsWith(word.toLowerCase()))
        .sort(([first], [second]) => second.length - first.length)[0] ?? this.refuse();
    this.take(word);
    return value;
  }

  private readField(letters: Letters, next: Piece | undefined): void {
    const { letter, count } = letters;
    const { language } = this.style;
    this.rest = this.rest.replace(/^[ \t]+/, '');
    if (/[zZX]/.test(letter)) {
      this.settings.push(['ZONE_OFFSET', this.readOffset(letters)]);
    } else if (isNumeric(letters, language)) {
      // Only a number that another follows at once is held to its width.
      const room = isNumeric(next, language) ? this.rest.slice(0, count) : this.rest;
      const [digits] = /^-?[\d０-９]+/.exec(room) ?? this.refuse();
      this.take(digits);
      const value = Number(digits.normalize('NFKC'));
      if (/y/i.test(letter)) this.hasShortYear = count <= 2 && /^\d\d$/.test(digits);
      this.settings.push(settingFor(letter, 'ML'.includes(letter) ? value - 1 : value));
    } else {
      const lists = [3, 4].map((width) => wordsFor({ letter, count: width }, language) ?? []);
      const words = lists.flatMap((list) => list.map((word, at): [string, number] => [word, at]));
      this.settings.push(settingFor(letter, this.takeWord(words)));
    }
  }

  private readOffset({ letter, count }: Letters): number {
    const form = (letter === 'X' && ISO_OFFSETS[count - 1]) || GENERAL_OFFSET;
    const [all, sign, hours, minutes = 0] = form.exec(this.rest)?.filter(Boolean) ?? [];
    if (all === undefined) return this.takeWord(letter === 'X' ? [['Z', 0]] : this.zoneNames());
    if (Number(hours) > 23 || Number(minutes) > 59) this.refuse();
    this.take(all);
    return Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
  }

  /** The format's own zone comes first, since `CST` means several things. */
  private zoneNames(): [string, number][] {
    const { zone, language } = this.style;
    const seasons = [0, 1, 2].map((third) => this.now + third * 122 * DAY);
    const own = seasons.flatMap((time) =>
      [true, false].map((isLong): [string, number] => [
        zoneName(zone, time, language, isLong),
        offsetAt(zone, time),
      ]),
    );
    const common = Object.entries(ZONE_HOURS);
    return [...own, ...common.map(([name, hours]): [string, number] => [name, hours * HOUR])];
  }
}

/** SimpleDateFormat.parse. */
export function parseDate(text: string, style: DateStyle, now: number): number {
  return new DateReader(text, style, now).read();
}
