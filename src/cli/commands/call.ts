import type { CallEvent } from '../../call/events.js';
import { realClock, type Clock } from '../../common/clock.js';
import { ScriptedCaller } from '../../switches/simulator/scripted-caller.js';
import { VirtualClock } from '../../switches/simulator/virtual-clock.js';
import { describeEvent } from '../describe-event.js';
import { loadExistingSite } from '../existing-site.js';
import { withTheatre } from '../rehearse.js';

export interface CallOptions {
  from: string;
  tenant?: string;
  keys?: string[];
  answers?: string[];
  now?: number;
  json?: boolean;
}

const CONTROL_C = '\u0003';
const CONTROL_D = '\u0004';

/** Resolves to the exit code. */
export function call(number: string, options: CallOptions): Promise<number> {
  return withTheatre(loadExistingSite(), async (theatre) => {
    const live = !options.keys && process.stdin.isTTY;
    const start = options.now ?? Date.now();
    const clock = live ? realClockFrom(start) : new VirtualClock(start);
    const { keys = [], answers = [] } = options;
    const caller = new ScriptedCaller(clock, { keys, answers, givesUp: !live });
    const print = (event: CallEvent): void => {
      console.log(options.json ? JSON.stringify(event) : describeEvent(event, clock.now() - start));
    };

    const stopTyping = live ? typeLive(caller) : undefined;
    try {
      const { from: callerNumber, tenant } = options;
      const incoming = { leg: caller.leg, dialled: number, callerNumber, tenant };
      const outcome = await theatre.rehearse({ incoming, clock, observe: print, records: true });
      return outcome === 'failed' ? 1 : 0;
    } finally {
      stopTyping?.();
    }
  });
}

function realClockFrom(start: number): Clock {
  const offset = start - Date.now();
  return { ...realClock, now: () => Date.now() + offset };
}

function typeLive(caller: ScriptedCaller): () => void {
  console.error('Press 0-9, *, # or A-D. Ctrl+C hangs up.');
  process.stdin.setRawMode(true).setEncoding('utf8');
  process.stdin.on('data', (typed: string) => {
    if (typed.includes(CONTROL_C) || typed.includes(CONTROL_D)) caller.leg.putDown();
    // An arrow key sends an escape sequence that ends in A, B, C or D.
    else if (!typed.startsWith('\u001b')) caller.press(typed.toUpperCase());
  });
  return () => process.stdin.setRawMode(false).pause();
}
