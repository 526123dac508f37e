import { foldName } from '../../common/tenant.js';
import { contains, equals, resembles } from '../format/patterns.js';
import { itemsOf } from '../format/playlist-items.js';
import type { Expectation } from '../format/steps.js';
import type { Moment } from '../rehearsal/happenings.js';

/** What is left of `played` after `wanted`; undefined if that is not a part of it. */
export function itemsAfter(played: string[], wanted: string[]): string[] | undefined {
  const startsHere = (_: string, start: number): boolean =>
    wanted.every((item, index) => resembles(played[start + index] ?? '', item));
  const start = played.findIndex(startsHere);
  return start < 0 ? undefined : played.slice(start + wanted.length);
}

function fieldOf(moment: Moment, name: string): string {
  const value = (moment as Record<string, unknown>)[name] ?? '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function meets(moment: Moment, wanted: Expectation): boolean {
  switch (wanted.kind) {
    case 'hear':
      if (moment.type !== 'play' || moment.who !== wanted.who) return false;
      return itemsAfter(itemsOf(moment.playlist), wanted.items) !== undefined;
    case 'reach':
      return reaches(moment, wanted);
    case 'transfer':
      if (wanted.answer !== 'is not dialled') {
        return moment.type === 'ring' && equals(moment.number, wanted.number);
      }
      return moment.type === 'transfer' && equals(moment.number, wanted.number);
    case 'event': {
      const hold = (patterns: Record<string, string>, test: typeof equals): boolean =>
        Object.entries(patterns).every(([name, pattern]) => test(fieldOf(moment, name), pattern));
      return hold(wanted.equals, equals) && hold(wanted.contains ?? {}, contains);
    }
  }
}

function reaches(moment: Moment, wanted: Extract<Expectation, { kind: 'reach' }>): boolean {
  if (moment.type !== 'enter' && moment.type !== 'module') return false;
  if (moment.name !== wanted.name.normalize()) return false;
  if (wanted.flow && foldName(wanted.flow) !== foldName(moment.flow)) return false;
  if (wanted.result === undefined) return moment.type === 'enter';
  return moment.type === 'module' && !moment.failed && equals(moment.result, wanted.result);
}
