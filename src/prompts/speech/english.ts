import { digitGroups, numberPrompts } from './values.js';
import type { Speech } from './values.js';

type Word = string | number;

const SCALES = [[], ['thousand'], ['million'], ['billion'], ['trillion'], ['quadrillion']];

/** American usage: no "and" within a number, the month before the day, a 12-hour clock. */
export const english: Speech = {
  number({ negative, whole, fraction }) {
    const sign = negative ? ['minus'] : [];
    const decimals = fraction === '' ? [] : ['point', ...fraction];
    return numberPrompts([...sign, ...cardinal(whole), ...decimals]);
  },

  date({ year, month, day }) {
    const yearPrompts = year === undefined ? [] : numberPrompts(yearWords(year));
    return [`date/month-${month}`, `date/day-${day}`, ...yearPrompts];
  },

  time({ hour, minute, second }) {
    const prompts = numberPrompts([hour % 12 || 12, ...secondPair(minute)]);
    prompts.push(hour < 12 ? 'time/am' : 'time/pm');
    if (second > 0) {
      const unit = second === 1 ? 'time/second' : 'time/seconds';
      prompts.push('time/and', ...numberPrompts(belowThousand(second)), unit);
    }
    return prompts;
  },
};

function cardinal(digits: string): Word[] {
  if (digits === '0') return [0];
  const words: Word[] = [];
  digitGroups(digits, 3).forEach((group, scale) => {
    if (group > 0) words.unshift(...belowThousand(group), ...(SCALES[scale] ?? []));
  });
  return words;
}

/** Nothing for zero. */
function belowThousand(value: number): Word[] {
  if (value >= 100) return [Math.floor(value / 100), 'hundred', ...belowThousand(value % 100)];
  if (value >= 20) return [value - (value % 10), ...belowThousand(value % 10)];
  return value > 0 ? [value] : [];
}

/** "Nineteen oh five" and "twenty twenty-six", but "two thousand five". */
function yearWords(year: number): Word[] {
  if (year < 1000 || year % 1000 < 10) return cardinal(String(year));
  const rest = year % 100 === 0 ? ['hundred'] : secondPair(year % 100);
  return [...belowThousand(Math.floor(year / 100)), ...rest];
}

/** The last two digits of a year or a time. */
function secondPair(value: number): Word[] {
  return value > 0 && value < 10 ? ['oh', value] : belowThousand(value);
}
