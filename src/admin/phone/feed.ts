import type { Moment } from '../../call-tests/rehearsal/happenings.js';
import { realClock } from '../../common/clock.js';
import { withStop } from '../../common/signals.js';
import type { News, PhoneMoment } from './protocol.js';

/** What the browser may learn of one call: its moments, and the files of its sounds. */
export class Feed {
  isOver = false;
  private readonly moments: PhoneMoment[] = [];
  private readonly sounds: string[] = [];
  private readonly readers = new Set<() => void>();

  add(moment: Moment | Extract<PhoneMoment, { type: 'skip' }>): void {
    // These may spell a secret. The `keys` event, which is masked, follows.
    if (moment.type === 'press') return;
    if (moment.type === 'sound') {
      const { audio, ...rest } = moment;
      if (!this.sounds.includes(audio.path)) this.sounds.push(audio.path);
      this.moments.push({ ...rest, sound: this.sounds.indexOf(audio.path) });
    } else {
      this.moments.push(moment.type === 'play' ? { ...moment, files: [] } : moment);
    }
    this.wakeReaders();
  }

  end(): void {
    this.isOver = true;
    this.wakeReaders();
  }

  soundFile(sound: number): string | undefined {
    return this.sounds[sound];
  }

  /** The moments after the first `seen`. With none, it waits for one up to `waitMs`. */
  async read(seen: number, waitMs: number, stop: AbortSignal): Promise<News> {
    if (this.moments.length <= seen && !this.isOver) {
      await withStop([stop], async (signal, wake) => {
        this.readers.add(wake);
        await realClock.sleep(waitMs, signal);
        this.readers.delete(wake);
      });
    }
    return { moments: this.moments.slice(seen), over: this.isOver };
  }

  private wakeReaders(): void {
    for (const wake of this.readers) wake();
  }
}
