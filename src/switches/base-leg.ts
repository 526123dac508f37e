import { aborted, withStop } from '../common/signals.js';
import { Stop } from '../common/stop.js';
import type { Audio, ConversationEnd, LegEnd } from './leg.js';

/** How long a switch may take over anything beyond the sound itself, before it counts as lost. */
export const SWITCH_PATIENCE_MS = 10_000;

/** What the legs of all switches have in common. */
export abstract class BaseLeg {
  callId?: string;
  answered = false;
  conversationEnded?: Promise<ConversationEnd>;
  private readonly ending = new Stop();
  private keyListener?: (key: string) => void;

  constructor(readonly id: string) {}

  get gone(): AbortSignal {
    return this.ending.signal;
  }

  onKey(listener: (key: string) => void): void {
    this.keyListener = listener;
  }

  abstract play<T extends Audio>(playlist: T[], stop: AbortSignal): Promise<T[]>;

  hold(audio: Audio, stop: AbortSignal): Promise<void> {
    return withStop([stop, this.gone], async (signal) => {
      while (!signal.aborted) {
        const unplayable = await this.play([audio], signal);
        if (unplayable.length > 0) await aborted(signal);
      }
    });
  }

  /** The first reason stands. */
  end(reason: LegEnd): void {
    this.ending.abort(reason);
  }

  protected reportKey(key: string): void {
    if (!this.gone.aborted && /^[0-9A-D*#]$/.test(key)) this.keyListener?.(key);
  }
}
