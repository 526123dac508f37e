import { digitGroups, numberPrompts } from './values.js';
import type { Speech } from './values.js';

type Word = string | number;

const SCALES = ['', 'man', 'oku', 'cho'];

/**
 * Wherever two words change each other's sound (sanbyaku, hassen, itchou, ippun, yonen),
 * the pair is one prompt.
 */
export const japanese: Speech = {
  number({ negative, whole, fraction }) {
    const sign = negative ? ['minus'] : [];
    if (fraction === '') return numberPrompts([...sign, ...cardinal(whole)]);
    // Before the point, zero is "rei".
    const beforePoint = whole === '0' ? ['0-point'] : joined(cardinal(whole), 'point');
    return numberPrompts([...sign, ...beforePoint, ...fraction]);
  },

  date({ year, month, day }) {
    const yearPart = year === undefined ? [] : yearPrompts(year);
    return [...yearPart, `date/month-${month}`, `date/day-${day}`];
  },

  time({ hour, minute, second }) {
    const prompts = [`time/hour-${hour}`];
    if (minute > 0 || second > 0) prompts.push(...minutePrompts(minute));
    if (second > 0) prompts.push(...numberPrompts(places(second)), 'time/seconds');
    return prompts;
  },
};

function cardinal(digits: string): Word[] {
  if (digits === '0') return [0];
  const words: Word[] = [];
  digitGroups(digits, 4).forEach((group, index) => {
    if (group > 0) words.unshift(...scaled(places(group), SCALES[index]));
  });
  return words;
}

/** 3,605 is `[3000, 600, 5]`. */
function places(value: number): number[] {
  const parts = [1000, 100, 10, 1].map((place) => (Math.floor(value / place) % 10) * place);
  return parts.filter((part) => part > 0);
}

function scaled(parts: number[], scale: string | undefined): Word[] {
  if (!scale) return parts;
  // 1,000 alone is "sen", but 10,000,000 is "issenman".
  const words = parts.map((part) => (part === 1000 ? 'issen' : part));
  return scale === 'cho' ? joined(words, scale) : [...words, scale];
}

/** Ichi, hachi and juu run into a following t or ch: itten, hatchou, nijutchou. */
function joined(words: Word[], suffix: 'cho' | 'point'): Word[] {
  const last = String(words.at(-1));
  if (!/^(1|8|\d0)$/.test(last)) return [...words, suffix];
  return [...words.slice(0, -1), `${last}-${suffix}`];
}

function yearPrompts(year: number): string[] {
  if (year % 10 === 4) return [...numberPrompts(places(year - 4)), 'date/year-4'];
  return [...numberPrompts(places(year)), 'date/year'];
}

/** The last word decides between "fun" and "pun". */
function minutePrompts(minute: number): string[] {
  const parts = places(minute);
  const last = parts.pop() ?? 0;
  return [...numberPrompts(parts), `time/minute-${last}`];
}
