import { DateTime } from 'luxon';
import { cannotRead } from './numbers.js';

export type MomentKind = 'date' | 'time' | 'timestamp';

/** A reading of the wall clock, kept as text: a zone could shift it, or skip it in spring. */
export interface Moment {
  date: string;
  time: string;
  /** Without trailing zeros. */
  fraction: string;
  /** Such as `+09:00`; empty when the value is not tied to an instant. */
  offset: string;
}

const MOMENT =
  /^(\d{4}-\d\d-\d\d)?[T ]?(?:(\d\d:\d\d)(:\d\d)?(?:\.(\d+))? ?(Z|[-+]\d\d(?::?\d\d)?)?)?$/;

/** Reads SQL or ISO text, or epoch milliseconds. An instant is put in this process's zone. */
export function readMoment(text: string, kind: MomentKind): Moment {
  if (/^-?\d+$/.test(text)) return localMoment(DateTime.fromMillis(Number(text)), text, kind);
  const match = text.trim() ? MOMENT.exec(text.trim()) : null;
  if (!match) throw cannotRead(text, kind);
  const [, date = '1970-01-01', minutes = '00:00', seconds = ':00', digits = '', offset] = match;
  const time = minutes + seconds;
  const fraction = digits.replace(/0+$/, '');
  if (offset) {
    return { ...localMoment(DateTime.fromISO(`${date}T${time}${offset}`), text, kind), fraction };
  }
  if (!DateTime.fromISO(`${date}T${time}Z`).isValid) throw cannotRead(text, kind);
  return { date, time, fraction, offset: '' };
}

function localMoment(instant: DateTime, text: string, kind: MomentKind): Moment {
  if (!instant.isValid) throw cannotRead(text, kind);
  const [date = '', time = '', millis = '', offset = ''] = instant
    .toFormat('yyyy-MM-dd HH:mm:ss SSS ZZ', { locale: 'en' })
    .split(' ');
  return { date, time, fraction: millis.replace(/0+$/, ''), offset };
}

/** As SQL writes it, with no offset. */
export function momentText({ date, time, fraction }: Moment, kind: MomentKind): string {
  if (kind === 'date') return date;
  const clock = fraction ? `${time}.${fraction}` : time;
  return kind === 'time' ? clock : `${date} ${clock}`;
}

export function epochMillis(moment: Moment, kind: MomentKind): number {
  const { date, time, fraction, offset } = moment;
  if (kind === 'date') return DateTime.fromISO(date).toMillis();
  const clock = `${time}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  return DateTime.fromISO(
    kind === 'time' ? `1970-01-01T${clock}` : `${date}T${clock}${offset}`,
  ).toMillis();
}
