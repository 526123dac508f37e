import type { Clock } from '../../common/clock.js';
import { withStop } from '../../common/signals.js';
import type { Audio, Leg } from '../leg.js';
import { QuietMeter } from './quiet-meter.js';

const OPENING_MS = 100;
const SHORTEST_PIECE_MS = 100;
/** Also how late the end of a greeting can be noticed, on a line that sends no RTP in pauses. */
const LONGEST_PIECE_MS = 500;

export interface SilenceWait {
  silenceMs: number;
  timeoutMs: number;
  clock: Clock;
  /** A silent sound. */
  blank: Audio;
}

/**
 * Resolves to true once the party has been quiet for `silenceMs`. It judges short recordings,
 * because the switches' own detectors will not do: FreeSWITCH's cannot be stopped and holds back
 * keys, and Asterisk's stalls when RTP stops.
 */
export function awaitSilence(leg: Leg, wait: SilenceWait, stop: AbortSignal): Promise<boolean> {
  const { silenceMs, timeoutMs, clock, blank } = wait;
  return withStop([stop, leg.gone], async (signal) => {
    const lasting = <T>(ms: number, work: (until: AbortSignal) => Promise<T>): Promise<T> =>
      withStop([signal], (until, finish) => {
        void clock.sleep(ms, until).then(finish);
        return work(until);
      });

    const giveUpAt = clock.now() + timeoutMs;
    // Behind NAT, no audio comes in until some has gone out.
    await lasting(OPENING_MS, (until) => leg.play([blank], until));
    const meter = new QuietMeter(clock.now());
    let heardUntil = clock.now();
    while (!signal.aborted) {
      const missingMs = meter.quietSince + silenceMs - heardUntil;
      if (missingMs <= 0) return true;
      const leftMs = giveUpAt - clock.now();
      if (leftMs <= 0) break;
      const pieceMs = Math.max(Math.min(missingMs, leftMs, LONGEST_PIECE_MS), SHORTEST_PIECE_MS);
      const samples = await lasting(pieceMs, (until) => leg.record(pieceMs, until));
      heardUntil = clock.now();
      meter.hear(samples, heardUntil);
    }
    return false;
  });
}
