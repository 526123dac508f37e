import { UserError } from '../../common/errors.js';
import type { SpokenForm } from '../playlist.js';
import { english } from './english.js';
import { japanese } from './japanese.js';
import { builtinLanguage } from './languages.js';
import type { BuiltinLanguage } from './languages.js';
import { MAX_WHOLE_DIGITS, numberPrompts, parseDate, parseNumber, parseTime } from './values.js';
import type { Speech } from './values.js';

/** The forms that are said with recorded prompts. */
export type ValueForm = Exclude<SpokenForm, 'tts' | 'tts_g'>;

const SPEECH: Record<BuiltinLanguage, Speech> = { en: english, ja: japanese };
const SYMBOLS: Record<string, string> = { '*': 'star', '#': 'pound', '+': 'plus' };
const MAX_VALUE_LENGTH = 100;

/** The names of the prompts that say a value. Throws a UserError when it cannot be said. */
export function spokenPrompts(form: ValueForm, value: string, language: string): string[] {
  const refuse = (cause: string): never => {
    const shown = value.length > MAX_VALUE_LENGTH ? `${value.slice(0, 40)}...` : value;
    throw new UserError(`Cannot say {${form}:${shown}}: ${cause}`);
  };
  if (value === '') return refuse('the value is empty');
  if (value.length > MAX_VALUE_LENGTH) return refuse(`it is over ${MAX_VALUE_LENGTH} characters`);

  const speech = SPEECH[builtinLanguage(language)];
  // Japanese text often has full-width digits.
  const text = value.normalize('NFKC');
  switch (form) {
    case 'number':
      return speech.number(
        parseNumber(text) ??
          refuse(`give a number such as -1,234.5, of at most ${MAX_WHOLE_DIGITS} whole digits`),
      );
    case 'date':
      return speech.date(
        parseDate(text) ?? refuse('give a real date, written as 20261231, 2026-12-31 or 1231'),
      );
    case 'time':
      return speech.time(
        parseTime(text) ?? refuse('give a real time, written as 1530, 15:30 or 153045'),
      );
    case 'digits':
      return keyPrompts(text) ?? refuse('give only 0-9, A-D, *, # and +');
    case 'name':
      return keyPrompts(text) ?? refuse(`there is no prompt names/${value}, and it is no number`);
  }
}

/** The punctuation of a telephone number is not spoken. */
function keyPrompts(text: string): string[] | undefined {
  const keys = text.replace(/[\s().-]/g, '');
  if (!/^[0-9A-D*#+]+$/.test(keys)) return undefined;
  return numberPrompts(Array.from(keys, (key) => SYMBOLS[key] ?? key.toLowerCase()));
}
