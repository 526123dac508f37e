import type { CallEvent } from './events.js';

const MASK = '***';

/** The fields that can hold what a caller typed. */
const FIELDS = ['keys', 'result', 'message', 'playlist', 'number', 'file'];

/** Input that must appear in none of a call's events, whoever repeats it. */
export class Secrets {
  private readonly values: string[] = [];

  add(keys: string, terminators: string): void {
    const secret = terminators.includes(keys.slice(-1)) ? keys.slice(0, -1) : keys;
    if (!secret) return;
    this.values.push(secret);
    // Longest first, or a part of one would be left showing.
    this.values.sort((one, other) => other.length - one.length);
  }

  hide(text: string): string {
    return this.values.reduce((hidden, secret) => hidden.replaceAll(secret, MASK), text);
  }

  hideIn(event: CallEvent): CallEvent {
    if (this.values.length === 0) return event;
    const hidden: Record<string, unknown> = { ...event };
    for (const field of FIELDS) {
      const value = hidden[field];
      if (typeof value === 'string') hidden[field] = this.hide(value);
    }
    // The files of {digits:…} spell it out.
    if (event.type === 'play' && hidden.playlist !== event.playlist) hidden.files = [];
    return hidden as CallEvent;
  }
}
