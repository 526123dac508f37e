import type { Query } from '../api/client.js';
import { Observable } from '../hooks/observable.js';
import type { Days } from './DayRange.js';
import { startOfDay } from './filters.js';

const HOUR_MS = 60 * 60 * 1000;

export const SPANS = [
  { hours: 1, label: 'Last hour' },
  { hours: 24, label: 'Last 24 hours' },
  { hours: 7 * 24, label: 'Last 7 days' },
  { hours: 30 * 24, label: 'Last 30 days' },
];

/** The hours up to now, or with 0 hours the days. */
export interface Period extends Days {
  hours: number;
}

/** One choice serves the traffic page and the designer. */
export const trafficPeriod = new Observable<Period>({ hours: 7 * 24, from: '', to: '' });

export function boundsOf({ hours, from, to }: Period): Query {
  if (hours > 0) return { from: new Date(Date.now() - hours * HOUR_MS).toISOString() };
  return { from: startOfDay(from), to: startOfDay(to, 1) };
}
