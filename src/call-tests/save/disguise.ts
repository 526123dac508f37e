// Keeps secrets out of a saved test.
import type { HttpAnswer, SqlAnswer } from '../format/answers.js';
import { ANYTHING } from '../format/patterns.js';
import type { Moment } from '../rehearsal/happenings.js';

const SECRET_NAME = /passw|passcode|pwd|secret|token|credential|api.?key|(^|[^a-z])(pin|key)$/i;
const NAMED_VALUES = [
  /"([\w.-]{1,64})"\s*:\s*"?([^"\s,}\]{[]+)/g,
  /<([\w:.-]{1,64})>([^<\s]+)</g,
  /\b(\w{1,64})=([^&\s"<]+)/g,
];
/** Anything shorter would be found in all sorts of places. */
const SHORTEST_SECRET = 3;
const MOST_SECRETS = 500;
const MASK = '***';
const DIGITS = '7305918264';

type Press = Extract<Moment, { type: 'press' }>;

/** Gives every text in `value` to `change`. */
export function mapTexts<T>(value: T, change: (text: string) => string): T {
  const json = JSON.stringify(value);
  return JSON.parse(json, (_, item: unknown) =>
    typeof item === 'string' ? change(item) : item,
  ) as T;
}

/** The presses of each input that the engine masked. */
function secretInputs(moments: Moment[]): Press[][] {
  const inputs: Press[][] = [];
  let presses: Press[] = [];
  for (const moment of moments) {
    if (moment.type === 'press') presses.push(moment);
    if (moment.type !== 'keys') continue;
    if (moment.keys.includes(MASK)) inputs.push(presses);
    presses = [];
  }
  // Keys that a hang-up cut off are in no event, so nothing tells whether they were secret.
  if (digitsOf(presses).length >= SHORTEST_SECRET) inputs.push(presses);
  return inputs;
}

function digitsOf(presses: Press[]): string {
  return presses.map(({ keys }) => keys.replace(/\D/g, '')).join('');
}

/** The values in SQL rows and web replies whose names say that they are secret. */
function secretReplies(sql: SqlAnswer[], http: HttpAnswer[]): string[] {
  const cells = sql.flatMap(({ rows = [], columns }) =>
    rows.flatMap((row) =>
      Array.isArray(row) ? row.map((cell, at) => [columns?.[at], cell]) : Object.entries(row),
    ),
  );
  const fields = http.flatMap(({ reply = '' }) =>
    NAMED_VALUES.flatMap((pattern) => [...reply.matchAll(pattern)].map((match) => match.slice(1))),
  );
  return [...cells, ...fields].flatMap(([name, value]) => {
    const isSecret = value && !/^(null|true|false)$/.test(value) && SECRET_NAME.test(name ?? '');
    return isSecret ? [value] : [];
  });
}

/** Replaces each secret by a stand-in, the same one everywhere, so that the call still works. */
export class Disguise {
  private readonly standIns = new Map<string, string>();

  /** Passwords among the properties are never written, whatever becomes of the test. */
  constructor(private readonly properties: Map<string, string>) {}

  get isInUse(): boolean {
    return this.standIns.size > 0;
  }

  /** Returns the moments with other digits typed at secret inputs. */
  addCall(moments: Moment[], sql: SqlAnswer[], http: HttpAnswer[]): Moment[] {
    const retyped = new Map<Moment, Moment>();
    for (const presses of secretInputs(moments)) {
      const digits = [...this.standInFor(digitsOf(presses))];
      for (const press of presses) {
        const keys = press.keys.replace(/\d/g, () => digits.shift() ?? '0');
        retyped.set(press, { ...press, keys });
      }
    }
    for (const secret of secretReplies(sql, http).slice(0, MOST_SECRETS)) this.standInFor(secret);
    return moments.map((moment) => retyped.get(moment) ?? moment);
  }

  hide(text: string): string {
    let hidden = text;
    for (const [name, value] of this.properties) {
      if (!SECRET_NAME.test(name)) continue;
      hidden = replaced(replaced(hidden, value, ANYTHING), encodeURIComponent(value), ANYTHING);
    }
    for (const [secret, standIn] of this.standIns) hidden = replaced(hidden, secret, standIn);
    return hidden;
  }

  private standInFor(secret: string): string {
    const standIn = this.standIns.get(secret) ?? this.newStandIn(secret);
    if (secret) this.standIns.set(secret, standIn);
    return standIn;
  }

  private newStandIn(secret: string): string {
    const { size } = this.standIns;
    if (/\D/.test(secret)) return `redacted-${size + 1}`;
    const from = (start: number): string =>
      Array.from(secret, (_, index) => DIGITS[(start + index) % DIGITS.length]).join('');
    return from(size) === secret ? from(size + 1) : from(size);
  }
}

/** Leaves a secret alone where it is only a part of a longer number. */
function replaced(text: string, secret: string, standIn: string): string {
  if (secret.length < SHORTEST_SECRET) return text;
  if (/\D/.test(secret)) return text.replaceAll(secret, standIn);
  return text.replace(/\d+/g, (number) => (number === secret ? standIn : number));
}
