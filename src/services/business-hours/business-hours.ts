import { DateTime, Info, type Zone } from 'luxon';
import { UserError } from '../../common/errors.js';
import { oneLine } from '../../common/text.js';
import { parseHolidays } from './holidays.js';
import { parseHours } from './hours.js';
import { DAY } from './span.js';

export type BusinessState = 'open' | 'closed' | 'holiday';

export interface BusinessHours {
  at(epochMs: number): BusinessState;
}

function parseZone(name: string): Zone {
  const zone = Info.normalizeZone(name || 'system');
  if (zone.isValid) return zone;
  throw new UserError(`"${oneLine(name)}" is not a time zone such as America/New_York or UTC+9`);
}

/** Throws a UserError that names the first line it cannot read. */
export function parseBusinessHours({
  timezone = '',
  hours = '',
  holidays = '',
}: Record<string, string>): BusinessHours {
  const zone = parseZone(timezone.trim());
  const spansOn = parseHours(hours);
  const isHoliday = parseHolidays(holidays);

  const openAt = (day: DateTime, minute: number): boolean =>
    !isHoliday(day) &&
    spansOn(day.weekday).some(({ start, end }) => minute >= start && minute < end);

  return {
    at(epochMs) {
      // Only the wall clock counts. In UTC, stepping back a day cannot meet daylight saving.
      const now = DateTime.fromMillis(epochMs, { zone }).setZone('utc', { keepLocalTime: true });
      const minute = now.hour * 60 + now.minute;
      if (openAt(now, minute) || openAt(now.minus({ days: 1 }), minute + DAY)) return 'open';
      return isHoliday(now) ? 'holiday' : 'closed';
    },
  };
}
