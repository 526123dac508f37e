import { setImmediate } from 'node:timers/promises';
import { placeCall } from '../../call-tests/rehearsal/place-call.js';
import type { Setting } from '../../call-tests/rehearsal/setting.js';
import { Switchboard } from '../../call-tests/rehearsal/switchboard.js';
import type { Theatre } from '../../call-tests/rehearsal/theatre.js';
import { Recorder } from '../../call-tests/save/recorder.js';
import { saveCall, type SavedTest } from '../../call-tests/save/save-call.js';
import { realClock, type Cancel } from '../../common/clock.js';
import { Stop } from '../../common/stop.js';
import { HttpError } from '../http/errors.js';
import { Feed } from './feed.js';
import type { News, PhoneAction } from './protocol.js';
import { SkippingClock } from './skipping-clock.js';

/** In real time. */
export interface CallTimes {
  longestCallMs: number;
  /** A poll is answered within this, well before a reverse proxy would give up on it. */
  pollMs: number;
  /** With no poll for this long, the browser has gone. */
  absenceMs: number;
}

const MOST_MOMENTS = 20_000;
const MOST_SKIPS_TO_RING_OUT = 1000;

/** One simulated call in real time, with a browser for its handsets. */
export class PhoneCall {
  readonly feed = new Feed();
  /** Resolves to the properties that the call read. */
  readonly ended: Promise<Map<string, string>>;
  private readonly clock: SkippingClock;
  private readonly board: Switchboard;
  private readonly recorder: Recorder;
  private readonly stopping = new Stop();
  private saving?: Promise<SavedTest>;
  private polls = 0;
  private cancelAbsence?: Cancel;

  constructor(
    private readonly theatre: Theatre,
    private readonly setting: Setting,
    startedAt: number,
    private readonly times: CallTimes,
  ) {
    this.clock = new SkippingClock(startedAt);
    this.board = new Switchboard(this.clock);
    this.recorder = new Recorder(theatre);
    this.board.onMoment = (moment) => {
      this.feed.add(moment);
      if (this.board.moments.length > MOST_MOMENTS) this.stop('too much happened in this call');
    };
    this.expectPoll();
    this.ended = this.run();
  }

  async poll(seen: number, stop: AbortSignal): Promise<News> {
    this.polls++;
    this.cancelAbsence?.();
    const news = await this.feed.read(seen, this.times.pollMs, stop);
    if (--this.polls === 0) this.expectPoll();
    return news;
  }

  /** False when the call is not where that could be done. */
  async act(action: PhoneAction): Promise<boolean> {
    const { board } = this;
    if (this.feed.isOver) return false;
    switch (action.type) {
      case 'press':
        return board.act({ ...action, who: action.who ?? board.speaker });
      case 'hang-up':
        return board.act(action);
      case 'skip':
        return this.skip();
      case 'ring-out':
        return this.ringOut();
      default:
        return board.act({ type: action.type });
    }
  }

  /** As a caller would, so that a script can finish its work. */
  hangUp(): void {
    this.board.act({ type: 'hang-up', who: 'caller' });
  }

  private stop(reason: string): void {
    this.stopping.abort(reason);
  }

  /** Runs the call again to check the test, so it is done only once. */
  asTest(): Promise<SavedTest> {
    if (!this.feed.isOver) throw new HttpError(409, 'Hang up first.');
    if (this.recorder.isFull) {
      throw new HttpError(409, 'The SQL and HTTP answers of this call are too large for a test.');
    }
    return (this.saving ??= this.save());
  }

  /** Never rejects. */
  async close(): Promise<void> {
    this.stop('ivrd is stopping');
    await Promise.allSettled([this.ended, this.saving]);
  }

  private async run(): Promise<Map<string, string>> {
    const { theatre, setting, board, recorder, stopping } = this;
    const cancelLimit = realClock.deadline(this.times.longestCallMs, () => {
      const minutes = Math.round(this.times.longestCallMs / 60_000);
      board.note({
        type: 'error',
        message: `a call from the browser ends after ${minutes} minutes`,
      });
      this.hangUp();
    });
    try {
      const placing = { setting, board, outside: recorder.outside, stop: stopping.signal };
      return (await placeCall(theatre, placing)).properties;
    } finally {
      cancelLimit();
      this.cancelAbsence?.();
      this.clock.stop();
      this.feed.end();
    }
  }

  private async save(): Promise<SavedTest> {
    const { setting, board, recorder } = this;
    const call = {
      name: `A call to ${setting.call ?? setting.flow}`,
      setting,
      startedAt: board.startedAt,
      moments: board.moments,
      sql: recorder.sql,
      http: recorder.http,
      properties: await this.ended,
    };
    return saveCall(this.theatre, call, this.stopping.signal);
  }

  private expectPoll(): void {
    if (this.feed.isOver) return;
    this.cancelAbsence = realClock.deadline(this.times.absenceMs, () => this.hangUp());
  }

  private skip(): boolean {
    const at = this.clock.now() - this.board.startedAt;
    if (!this.clock.skip()) return false;
    this.feed.add({ type: 'skip', at, who: this.board.speaker });
    return true;
  }

  /** In a queue, the caller's prompts are waits too, and end before the ringing does. */
  private async ringOut(): Promise<boolean> {
    const { ringing } = this.board;
    if (!ringing) return false;
    for (let skips = 0; skips < MOST_SKIPS_TO_RING_OUT && this.board.ringing === ringing; skips++) {
      this.skip();
      await setImmediate();
    }
    return true;
  }
}
