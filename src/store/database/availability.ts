import type { Log } from '../../common/log.js';
import { causeOf } from './failures.js';

type Activity = 'reading' | 'writing';

/** Turns the failures of reload and journal into one line when an outage starts, one when it ends. */
export class Availability {
  private readonly failing = new Set<Activity>();

  constructor(
    private readonly database: string,
    private readonly log: Log,
  ) {}

  get available(): boolean {
    return this.failing.size === 0;
  }

  failed(activity: Activity, error: unknown): void {
    if (this.available) {
      this.log.warn(
        `The database ${this.database} is unavailable: ${causeOf(error)}. ` +
          'Calls go on with the last definitions, and their rows wait in memory.',
      );
    }
    this.failing.add(activity);
  }

  succeeded(activity: Activity): void {
    if (this.failing.delete(activity) && this.available) {
      this.log.info(`The database ${this.database} is back.`);
    }
  }
}
