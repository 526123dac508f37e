import { onAbort, withStop } from '../../common/signals.js';
import { Stop } from '../../common/stop.js';
import type { Audio, AudioUrl } from '../leg.js';
import { repeatStop } from '../repeat-stop.js';
import { ifStillThere, type Channel } from './channel.js';
import { PLAYBACK_SLOTS, playbackId } from './ids.js';

// Long enough for a script to reach its next prompt, and far shorter than a key press.
const SILENCE_DELAY_MS = 15;

export interface Sounds {
  silence: () => Promise<Audio>;
  audioUrl?: AudioUrl;
}

/**
 * One channel's playbacks. Between prompts it plays silence, because Asterisk reports fast keys
 * twice while nothing plays. A channel runs one command at a time, so others go through `quietly`.
 */
export class Player {
  private readonly playbacks = new Map<number, Promise<unknown>>();
  private lastRequest = Promise.resolve();
  private slot = 0;
  private silence?: Stop;
  private silenceTimer?: NodeJS.Timeout;

  /** `mayFill` is false while a sound would start early media, or replace a ringing tone. */
  constructor(
    private readonly channel: Channel,
    private readonly sounds: Sounds,
    private readonly mayFill: () => boolean,
  ) {
    onAbort(channel.gone, () => this.stopSilence());
  }

  /** Resolves to false when Asterisk could not open the files. */
  async play(playlist: Audio[], stop: AbortSignal): Promise<boolean> {
    const playing = this.start(playlist, stop);
    this.stopSilence();
    // Queued at once, so that there is no gap among the keys of a caller who barges in.
    const unsubscribe = onAbort(stop, () => this.startSilence());
    try {
      return await playing;
    } finally {
      unsubscribe();
      this.fillSoon();
    }
  }

  async quietly<T>(command: () => Promise<T>): Promise<T> {
    this.stopSilence();
    await Promise.all(this.playbacks.values());
    try {
      return await command();
    } finally {
      this.fillSoon();
    }
  }

  fillSoon(): void {
    if (this.silence || this.channel.gone.aborted) return;
    clearTimeout(this.silenceTimer);
    this.silenceTimer = setTimeout(() => this.startSilence(), SILENCE_DELAY_MS);
  }

  private startSilence(): void {
    if (this.silence || this.channel.gone.aborted || !this.mayFill()) return;
    this.silence = new Stop();
    // If it cannot be played, the prompts cannot either, and they report it.
    void ifStillThere(this.loopSilence(this.silence.signal));
  }

  private async loopSilence(stop: AbortSignal): Promise<void> {
    const audio = await this.sounds.silence();
    let playable = true;
    while (playable && !stop.aborted) playable = await this.start([audio], stop);
  }

  private stopSilence(): void {
    clearTimeout(this.silenceTimer);
    this.silence?.abort('stopped');
    this.silence = undefined;
  }

  private start(playlist: Audio[], stop: AbortSignal): Promise<boolean> {
    do this.slot = (this.slot + 1) % PLAYBACK_SLOTS;
    while (this.playbacks.has(this.slot) && this.playbacks.size < PLAYBACK_SLOTS);
    const slot = this.slot;
    const playback = this.playAs(playbackId(this.channel.id, slot), playlist, stop);
    this.playbacks.set(
      slot,
      ifStillThere(playback).then(() => this.playbacks.delete(slot)),
    );
    return playback;
  }

  /** Requests can overtake each other, and a prompt queued behind its silence would wait it out. */
  private inOrder(request: () => Promise<unknown>): Promise<unknown> {
    const sent = this.lastRequest.then(request);
    this.lastRequest = ifStillThere(sent);
    return sent;
  }

  /** To a path, Asterisk adds the extension itself. */
  private addressOf(audio: Audio): string {
    return this.sounds.audioUrl?.(audio) ?? audio.path.replace(/\.wav$/, '');
  }

  private playAs(id: string, playlist: Audio[], stop: AbortSignal): Promise<boolean> {
    const { channel } = this;
    return withStop([channel.gone], async (untilDone) => {
      const finished = channel.expect((event) => event.playback?.id === id, {
        until: [untilDone],
        expectedMs: playlist.reduce((total, audio) => total + audio.durationMs, 0),
      });
      // In a body, as a comma would split the query.
      const media = playlist.map((audio) => `sound:${this.addressOf(audio)}`);
      await this.inOrder(() => channel.command('playWithId', { playbackId: id, body: { media } }));
      const event = await repeatStop(finished, stop, () =>
        ifStillThere(channel.ari.send('playbacks', 'stop', { playbackId: id })),
      );
      // A stop, too, is now and then reported as a failure.
      return event?.playback?.state !== 'failed' || stop.aborted;
    });
  }
}
