import { basename } from 'node:path';
import { ANYTHING } from '../format/patterns.js';
import type { WrittenStep } from '../format/steps.js';
import { asksForKeys, type Moment } from '../rehearsal/happenings.js';

const LONGEST_TEXT = 160;
const PRESS = { caller: 'press', target: 'target presses' };
const INTERRUPT = { caller: 'interrupt', target: 'target interrupts' };

export interface Style {
  /** Whether keys and hang-ups come after the same waits as in the call. */
  timed: boolean;
  /** Whether results, and the details of queries, are left unchecked. */
  loose: boolean;
}

interface Entry {
  at: number;
  step: WrittenStep;
  /** What the caller or the target did. */
  isDeed?: boolean;
}

type Of<Type> = Extract<Moment, { type: Type }>;

/** The start of a message, with nothing in it that depends on where ivrd is installed. */
function gist(message: string): string {
  return message.replace(/(?<=^|[\s("])\/[^\s"),]+/g, ANYTHING).slice(0, LONGEST_TEXT);
}

/** Puts what happened in a call into steps. */
class StepWriter {
  private entries: Entry[] = [];
  private readonly recordings = new Set<string>();
  private readonly entered = new Map<string, Entry>();
  /** The IVR is playing a question, or waiting for its answer. */
  private isAsking = false;
  private wasAnswered = false;
  /** The step that further keys belong to, until something else happens. */
  private typing?: Record<string, string>;
  private ringing?: { at: number; step: Record<string, string> };

  constructor(
    private readonly style: Style,
    private readonly namesFlows: boolean,
  ) {}

  get steps(): WrittenStep[] {
    return this.entries.flatMap(({ at, step, isDeed }, index) => {
      if (!isDeed || !this.style.timed) return [step];
      return [{ wait: `${at - (this.entries[index - 1]?.at ?? 0)}ms` }, step];
    });
  }

  take(moment: Moment): void {
    switch (moment.type) {
      case 'ask':
        this.isAsking = moment.wait === 'question' || asksForKeys(moment);
        return;
      case 'press':
        return this.pressed(moment);
      case 'keys':
        if (!moment.keys && !this.wasAnswered && !this.style.timed) this.add(moment, 'stay silent');
        return this.endTurn();
      case 'hang-up':
        this.add(moment, moment.who === 'target' ? 'target hangs up' : 'hang up').isDeed = true;
        return;
      case 'play':
        this.add(moment, { [moment.who === 'target' ? 'target hears' : 'hear']: moment.playlist });
        return this.endTurn();
      case 'enter':
        this.entered.set(moment.name, this.add(moment, this.reach(moment)));
        return;
      case 'module':
        return this.finished(moment);
      case 'ring':
      case 'pick-up':
      case 'busy':
      case 'transfer':
        return this.transferred(moment);
      case 'record':
        this.recordings.add(moment.file);
        this.add(moment, { record: basename(moment.file) });
        return this.endTurn();
      case 'error':
        this.add(moment, { error: gist(moment.message) });
        return;
      case 'reject':
        this.add(moment, { reject: String(moment.status) });
        return;
      case 'end':
        this.add(moment, { end: moment.outcome });
        return;
      default:
    }
  }

  private add({ at }: Moment, step: WrittenStep): Entry {
    const entry = { at, step };
    this.entries.push(entry);
    this.typing = undefined;
    return entry;
  }

  private endTurn(): void {
    this.isAsking = this.wasAnswered = false;
    this.typing = undefined;
  }

  private pressed(moment: Of<'press'>): void {
    this.wasAnswered = true;
    const [typed] = Object.keys(this.typing ?? {});
    if (this.typing && typed) {
      this.typing[typed] += moment.keys;
      return;
    }
    const verbs = this.isAsking || this.style.timed ? PRESS : INTERRUPT;
    const step = { [verbs[moment.who]]: moment.keys };
    this.add(moment, step).isDeed = true;
    if (!this.style.timed) this.typing = step;
  }

  private reach({ flow, name }: Of<'enter' | 'module'>): Record<string, string> {
    return this.namesFlows ? { reach: name, flow } : { reach: name };
  }

  /** A module with a result is named once, where the result comes. */
  private finished(moment: Of<'module'>): void {
    const { name, result } = moment;
    const isTelling = result && result.length <= LONGEST_TEXT && !this.recordings.has(result);
    if (!isTelling || this.style.loose) return;
    this.entries = this.entries.filter((entry) => entry !== this.entered.get(name));
    this.add(moment, { ...this.reach(moment), result });
  }

  private transferred(moment: Of<'ring' | 'pick-up' | 'busy' | 'transfer'>): void {
    const { ringing } = this;
    if (moment.type === 'ring') {
      this.ringing = {
        at: moment.at,
        step: { transfer: moment.number, target: 'does not answer' },
      };
      this.add(moment, this.ringing.step);
    } else if (moment.type === 'transfer') {
      if (!ringing) this.add(moment, { transfer: moment.number, target: 'is not dialled' });
      this.ringing = undefined;
    } else if (ringing) {
      ringing.step.target = moment.type === 'busy' ? 'is busy' : 'answers';
      if (this.style.timed) ringing.step.after = `${moment.at - ringing.at}ms`;
    }
  }
}

export function stepsOf(moments: Moment[], style: Style): WrittenStep[] {
  const flows = new Set(moments.flatMap((moment) => (moment.type === 'enter' ? moment.flow : [])));
  const writer = new StepWriter(style, flows.size > 1);
  for (const moment of moments) writer.take(moment);
  return writer.steps;
}
