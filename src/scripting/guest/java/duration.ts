import type { Core } from '../types.js';
import type { Constructor } from './types.js';

/** java.time.Duration, to the millisecond. */
export default function (core: Core): { Duration: Constructor<{ toMillis(): number }> } {
  const UNITS = { Millis: 1, Seconds: 1000, Minutes: 60_000, Hours: 3_600_000, Days: 86_400_000 };
  const { integer } = core.use('java/base');

  class Duration {
    static ZERO = new Duration(0);
    readonly #ms: number;
    constructor(ms: unknown) {
      this.#ms = integer(ms);
    }
    toMillis(): number {
      return this.#ms;
    }
    getSeconds(): number {
      return Math.floor(this.#ms / UNITS.Seconds);
    }
    toSeconds(): number {
      return this.getSeconds();
    }
    plus(other: Duration): Duration {
      return new Duration(this.#ms + other.#ms);
    }
    minus(other: Duration): Duration {
      return new Duration(this.#ms - other.#ms);
    }
    multipliedBy(factor: unknown): Duration {
      return new Duration(this.#ms * integer(factor));
    }
    isZero(): boolean {
      return this.#ms === 0;
    }
    isNegative(): boolean {
      return this.#ms < 0;
    }
    compareTo(other: Duration): number {
      return Math.sign(this.#ms - other.#ms);
    }
    equals(other: unknown): boolean {
      return other instanceof Duration && other.#ms === this.#ms;
    }
    toString(): string {
      const part = (amount: number, letter: string): string => (amount ? amount + letter : '');
      const hours = part(integer(this.#ms / UNITS.Hours), 'H');
      const minutes = part(integer((this.#ms % UNITS.Hours) / UNITS.Minutes), 'M');
      const seconds = part((this.#ms % UNITS.Minutes) / UNITS.Seconds, 'S');
      return `PT${hours + minutes + seconds || '0S'}`;
    }
    toJSON(): string {
      return this.toString();
    }
  }

  for (const [unit, size] of Object.entries(UNITS)) {
    const of = (amount: unknown): Duration => new Duration(integer(amount) * size);
    const methods = {
      [`to${unit}`](this: Duration): number {
        return integer(this.toMillis() / size);
      },
      [`plus${unit}`](this: Duration, amount: unknown): Duration {
        return this.plus(of(amount));
      },
      [`minus${unit}`](this: Duration, amount: unknown): Duration {
        return this.minus(of(amount));
      },
    };
    Reflect.set(Duration, `of${unit}`, of);
    for (const [name, value] of Object.entries(methods)) {
      if (!(name in Duration.prototype)) Object.defineProperty(Duration.prototype, name, { value });
    }
  }

  return { Duration };
}
