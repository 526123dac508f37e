import type { CallEvent } from './events.js';

const MASK = '***';

/** The fields that can hold what a caller typed, once a script or a flow has passed it on. */
const FIELDS = ['result', 'message', 'playlist', 'number', 'file', 'queue'];
/** Anything shorter turns up by chance, in all sorts of text. */
const TELLING_LENGTH = 3;
/** A number, unless it is a line number in an error. */
const NUMBERS = /(?<!\d|\bline )\d+/g;
const LETTER = /\p{L}/u;

/** One secret, and how far a script has got in spelling it out. */
class Secret {
  private spelled: number;

  constructor(readonly text: string) {
    // As a number, it loses its leading zeros.
    this.spelled = /^0*/.exec(text)?.[0].length ?? 0;
  }

  /**
   * A short number counts only if it starts the secret or carries on from earlier pieces. Masking
   * every digit that the secret has would spoil other text, and so show which digits those are.
   */
  hasPiece(number: string, standsAlone: boolean): boolean {
    if (LETTER.test(this.text)) return false;
    const isTelling = number.length >= TELLING_LENGTH;
    if (!isTelling && !standsAlone) return false;
    const at = this.text.lastIndexOf(number, this.spelled);
    if (at >= 0) this.spelled = Math.max(this.spelled, at + number.length);
    // The separators in 12*34 are not digits, so spelling passes over them.
    while (/\D/.test(this.text.charAt(this.spelled))) this.spelled++;
    return at >= 0 || (isTelling && this.text.includes(number));
  }
}

/** Input that must appear in none of a call's events, whoever repeats it. */
export class Secrets {
  private readonly secrets: Secret[] = [];
  private lastOpenKeys?: string;

  /** Returns what an event may show of the keys. */
  add(keys: string, terminators = ''): string {
    const text = terminators.includes(keys.slice(-1)) ? keys.slice(0, -1) : keys;
    if (!text) return keys;
    if (!this.secrets.some((secret) => secret.text === text)) this.secrets.push(new Secret(text));
    // Longest first, or a part of one would be left showing.
    this.secrets.sort((one, other) => other.text.length - one.text.length);
    return MASK + keys.slice(text.length);
  }

  /** Masks only whole secrets, and none that is short. For data that has to stay usable. */
  hideWhole(text: string): string {
    return this.secrets
      .filter((secret) => secret.text.length >= TELLING_LENGTH)
      .reduce((hidden, secret) => hidden.replaceAll(secret.text, MASK), text);
  }

  /** Also masks the pieces of a secret that has been split. */
  hide(text: string): string {
    if (this.secrets.some((secret) => secret.text === text)) return MASK;
    return this.hideWhole(text).replace(NUMBERS, (number, at: number, whole: string) => {
      const standsAlone = !LETTER.test(whole.charAt(at - 1) + whole.charAt(at + number.length));
      // Each is asked, so that each keeps its place.
      const owners = this.secrets.filter((secret) => secret.hasPiece(number, standsAlone));
      return owners.length > 0 ? MASK : number;
    });
  }

  hideIn(event: CallEvent): CallEvent {
    if (this.secrets.length === 0) return event;
    if (event.type === 'keys') {
      // A secret input comes masked. Any other is hidden only if it repeats one.
      this.lastOpenKeys = this.hideWhole(event.keys);
      return { ...event, keys: this.lastOpenKeys };
    }
    // A menu's choice is in the trace already, and its mask would give away a digit of the secret.
    if (event.type === 'module' && event.result === this.lastOpenKeys) return event;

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
