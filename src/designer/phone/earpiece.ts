import type { PhoneMoment } from '../../admin/phone/protocol.js';
import type { Who } from '../../call-tests/rehearsal/happenings.js';
import { messageOf } from '../../common/errors.js';
import { toast } from '../ui/index.js';

/** Hold music stays behind what the target of a transfer is told. */
const LOOP_VOLUME = 0.5;
/** How late a sound may start before it is better to catch up with the call. */
const LONGEST_LAG_S = 1;

/** One party's sounds, in order and without gaps. */
interface Channel {
  playing: Set<AudioBufferSourceNode>;
  freeAt: number;
  /** Ringback or hold music, which go on until they are cut. */
  loops?: boolean;
  loading: Promise<void>;
}

function newChannel(): Channel {
  return { playing: new Set(), freeAt: 0, loading: Promise.resolve() };
}

/** Plays what the parties of one call hear. Make it during a click, or browsers keep it silent. */
export class Earpiece {
  private readonly audio = new AudioContext();
  private readonly buffers = new Map<number, Promise<AudioBuffer>>();
  private readonly channels: Record<Who, Channel> = { caller: newChannel(), target: newChannel() };

  constructor(private readonly fetchSound: (sound: number) => Promise<ArrayBuffer>) {}

  take(moment: PhoneMoment): void {
    if (moment.type === 'sound') this.play(moment.who, moment.sound, moment.loop);
    // A sound that was not cut is left to finish, because it began a little late here.
    if (moment.type === 'quiet' && moment.cut) this.silence(moment.who);
    if (moment.type === 'skip' && !this.channels[moment.who].loops) this.silence(moment.who);
  }

  close(): void {
    this.silence('caller');
    this.silence('target');
    if (this.audio.state !== 'closed') void this.audio.close();
  }

  private play(who: Who, sound: number, loop: boolean): void {
    if (this.channels[who].freeAt > this.audio.currentTime + LONGEST_LAG_S) this.silence(who);
    const channel = this.channels[who];
    channel.loops = loop;
    const isWanted = (): boolean => this.channels[who] === channel;
    channel.loading = Promise.all([this.load(sound), channel.loading])
      .then(([buffer]) => {
        if (isWanted()) this.start(channel, buffer, loop);
      })
      .catch((error: unknown) => {
        if (isWanted()) toast(`A prompt could not be played: ${messageOf(error)}`, 'danger');
      });
  }

  private start(channel: Channel, buffer: AudioBuffer, loop: boolean): void {
    const source = new AudioBufferSourceNode(this.audio, { buffer, loop });
    const volume = new GainNode(this.audio, { gain: loop ? LOOP_VOLUME : 1 });
    source.connect(volume).connect(this.audio.destination);
    source.onended = () => channel.playing.delete(source);
    const startAt = Math.max(channel.freeAt, this.audio.currentTime);
    source.start(startAt);
    channel.playing.add(source);
    channel.freeAt = startAt + buffer.duration;
  }

  private silence(who: Who): void {
    for (const source of this.channels[who].playing) source.stop();
    this.channels[who] = newChannel();
  }

  private load(sound: number): Promise<AudioBuffer> {
    const buffer =
      this.buffers.get(sound) ??
      this.fetchSound(sound).then((bytes) => this.audio.decodeAudioData(bytes));
    this.buffers.set(sound, buffer);
    return buffer;
  }
}
