import type { Cancel, Clock } from '../common/clock.js';
import { withStop } from '../common/signals.js';
import type { PlaylistStep, Sound } from '../prompts/sound.js';
import type { Leg } from '../switches/leg.js';
import type { Emit } from './events.js';
import { KeyBuffer } from './key-buffer.js';

const WAYS_TO_A_SOUND =
  'it must be able to read the media folder at the same path or, with IVRD_MEDIA_URL, ' +
  'to reach that address through its HTTP cache module';

export interface InputRules {
  /** 0 for no limit. */
  maxLength: number;
  /** Runs from the end of the prompt. */
  firstKeyMs: number;
  betweenKeysMs: number;
  terminators: string;
  removeTerminator: boolean;
  /** Keeps the keys out of the call's events. */
  secret?: boolean;
}

/** The caller or a transfer's target: plays to them, and takes their keys and their voice. */
export class Party {
  readonly keys: KeyBuffer;

  constructor(
    readonly leg: Leg,
    private readonly clock: Clock,
    private readonly emit: Emit,
  ) {
    this.keys = new KeyBuffer(clock);
    leg.onKey((key) => this.keys.push(key));
  }

  get present(): boolean {
    return !this.leg.gone.aborted;
  }

  /** Stops at a key, and leaves it in the buffer. A key typed ahead stops it before it starts. */
  playUntilKey(
    steps: PlaylistStep[],
    wait: 'prompt' | 'question',
    stop: AbortSignal,
  ): Promise<void> {
    if (steps.length > 0) this.leg.expectKeys?.(wait);
    return this.during(
      stop,
      (bargeIn) => this.keys.whenKey(bargeIn),
      (signal) => this.play(steps, signal),
    );
  }

  /** Discards the keys pressed meanwhile. */
  playWhole(steps: PlaylistStep[], stop: AbortSignal): Promise<void> {
    return this.during(
      stop,
      () => this.keys.intercept(() => undefined),
      (signal) => this.play(steps, signal),
    );
  }

  async input(rules: InputRules, stop: AbortSignal): Promise<string> {
    this.leg.expectKeys?.('input');
    let input = '';
    while (rules.maxLength <= 0 || input.length < rules.maxLength) {
      const key = await this.nextKey(input ? rules.betweenKeysMs : rules.firstKeyMs, stop);
      if (key === undefined) return input;
      if (rules.terminators.includes(key)) return rules.removeTerminator ? input : input + key;
      input += key;
    }
    if (rules.secret) this.keys.expectRestOfSecret(rules.terminators);
    this.keys.dropLateTerminator(rules.terminators);
    return input;
  }

  /** Takes every key: one typed ahead must not end the recording before the first word. */
  record(maxMs: number, terminators: string, stop: AbortSignal): Promise<Buffer> {
    this.keys.takeAll();
    this.leg.expectKeys?.('recording');
    return this.during(
      stop,
      (finish) => {
        return this.keys.intercept((key) => {
          if (terminators.includes(key)) finish();
        });
      },
      (signal, finish) => {
        void this.clock.sleep(maxMs, signal).then(finish);
        return this.leg.record(maxMs, signal);
      },
    );
  }

  private async nextKey(timeoutMs: number, stop: AbortSignal): Promise<string | undefined> {
    if (this.keys.isEmpty) {
      await this.during(
        stop,
        (wake) => this.keys.whenKey(wake),
        (signal) => this.clock.sleep(timeoutMs, signal),
      );
    }
    return this.keys.take();
  }

  private async play(steps: PlaylistStep[], stop: AbortSignal): Promise<void> {
    for (const run of runsOf(steps)) {
      if (stop.aborted) return;
      if (typeof run === 'string') {
        await this.leg.sendKey(run);
        continue;
      }
      for (const sound of await this.leg.play(run, stop)) {
        const message = `the switch cannot play ${sound.path} (from ${sound.source}): ${WAYS_TO_A_SOUND}`;
        this.emit({ type: 'error', message });
      }
    }
  }

  /** Runs `work` until `stop`, a hang-up, or the key listener that `listen` sets ends it. */
  private during<T>(
    stop: AbortSignal,
    listen: (finish: () => void) => Cancel,
    work: (signal: AbortSignal, finish: () => void) => Promise<T>,
  ): Promise<T> {
    return withStop([stop, this.leg.gone], (signal, finish) => {
      const stopListening = listen(finish);
      return work(signal, finish).finally(stopListening);
    });
  }
}

/**
 * Neighbouring sounds go to the switch together, so that it can play them without gaps. Keys go
 * one by one, because nothing stops them once the switch has them.
 */
function runsOf(steps: PlaylistStep[]): (Sound[] | string)[] {
  const runs: (Sound[] | string)[] = [];
  for (const step of steps) {
    const last = runs.at(-1);
    if (step.kind === 'keys') runs.push(...step.keys);
    if (step.kind !== 'sound') continue;
    if (Array.isArray(last)) last.push(step.sound);
    else runs.push([step.sound]);
  }
  return runs;
}
