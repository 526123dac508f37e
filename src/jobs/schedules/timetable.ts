import { DateTime, IANAZone } from 'luxon';
import { createTask, validateDetailed, type ParsedFields } from 'node-cron';
import { UserError } from '../../common/errors.js';

const SECOND_MS = 1000;
const MINUTE_MS = 60 * SECOND_MS;
const DAY_MS = 24 * 60 * MINUTE_MS;
/** Days of the week and leap days come round together in 28 years. */
const SEARCHED_DAYS = 29 * 366;

/**
 * When a cron line runs in a time zone. node-cron reads the line and says which days match. The
 * zone is applied here, because node-cron skips a time that daylight saving leaves out. Below, a
 * "wall" time is what the zone's clocks show, written as if it were UTC.
 */
export class Timetable {
  private readonly fields: ParsedFields;
  private readonly zone: IANAZone;
  /** Milliseconds after midnight, in order. */
  private readonly minutes: number[];
  private readonly seconds: number[];

  /** Throws a UserError for a line or a zone that is wrong. */
  constructor(
    private readonly cron: string,
    timezone: string,
  ) {
    const { fields, errors } = validateDetailed(cron);
    if (!fields || errors.length > 0) {
      const causes = errors.map(({ message }) => message).join('; ');
      throw new UserError(`its cron line "${cron}" is wrong: ${causes}`);
    }
    this.zone = IANAZone.create(timezone);
    if (!this.zone.isValid) {
      throw new UserError(`its timezone "${timezone}" is unknown; give one such as Asia/Tokyo`);
    }
    this.fields = fields;
    const minutes = fields.hour.flatMap((hour) => fields.minute.map((one) => 60 * hour + one));
    this.minutes = minutes.map((minute) => minute * MINUTE_MS).sort((a, b) => a - b);
    this.seconds = fields.second.map((second) => second * SECOND_MS).sort((a, b) => a - b);
  }

  /** The first run later than `after`; undefined when there is none. */
  next(after: number): number | undefined {
    // Near a change of the clocks, the wall time on either side of it may lead to the next run.
    const offsets = new Set([-DAY_MS, 0, DAY_MS].map((shift) => this.zone.offset(after + shift)));
    const runs = [...offsets]
      .flatMap((offset) => this.nextWall(after + offset * MINUTE_MS) ?? [])
      .flatMap((wall) => this.momentsOf(wall))
      .filter((moment) => moment > after);
    return runs.length > 0 ? Math.min(...runs) : undefined;
  }

  /** Luxon moves a time that is left out to the other side of the gap. */
  private momentsOf(wall: number): number[] {
    const moments = DateTime.fromMillis(wall, { zone: 'utc' })
      .setZone(this.zone, { keepLocalTime: true })
      .getPossibleOffsets()
      .map((moment) => moment.toMillis());
    const runsEveryHour = new Set(this.fields.hour).size === 24;
    return runsEveryHour ? moments : [Math.min(...moments)];
  }

  private nextWall(after: number): number | undefined {
    const matcher = createTask(this.cron, () => undefined, { timezone: 'UTC' });
    try {
      const firstDay = Math.floor(after / DAY_MS);
      for (let day = firstDay; day < firstDay + SEARCHED_DAYS; day++) {
        const midnight = new Date(day * DAY_MS);
        if (!this.mayMatch(midnight)) continue;
        const wall = this.firstOnDay(midnight.getTime(), after);
        if (wall !== undefined && matcher.match(new Date(wall))) return wall;
      }
      return undefined;
    } finally {
      void matcher.destroy();
    }
  }

  /** Saves most of node-cron's slower test. A day such as `L` is left to it. */
  private mayMatch(day: Date): boolean {
    const { month, dayOfMonth } = this.fields;
    return (
      month.includes(day.getUTCMonth() + 1) &&
      dayOfMonth.some((one) => typeof one === 'string' || one === day.getUTCDate())
    );
  }

  private firstOnDay(midnight: number, after: number): number | undefined {
    for (const minute of this.minutes) {
      const start = midnight + minute;
      if (start + MINUTE_MS <= after) continue;
      const second = this.seconds.find((one) => start + one > after);
      if (second !== undefined) return start + second;
    }
    return undefined;
  }
}
