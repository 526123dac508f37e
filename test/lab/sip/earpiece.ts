import alawmulaw from 'alawmulaw';
import { Listener } from '../listener.js';
import { KEYS, PACKET_MS, SAMPLES_PER_MS, type RtpPacket } from './rtp.js';

/** Shorter gaps are a busy switch, or the step from one prompt to the next. */
const SHORTEST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 2000;

/** The receiving half of a call's media. */
export class Earpiece {
  readonly listener = new Listener();
  keys = '';
  private lastAudio: { packet: RtpPacket; arrivedAt: number } | undefined;
  private lastKeyTimestamp: number | undefined;

  hearAudio(packet: RtpPacket): void {
    // Whole packets of silence keep the listener's frames in step with the audio.
    const missed = Math.round(Math.min(this.pauseBefore(packet), LONGEST_PAUSE_MS) / PACKET_MS);
    const pauseMs = missed * PACKET_MS;
    if (pauseMs >= SHORTEST_PAUSE_MS) this.listener.push(new Int16Array(pauseMs * SAMPLES_PER_MS));
    this.listener.push(alawmulaw.mulaw.decode(packet.payload));
    this.lastAudio = { packet, arrivedAt: performance.now() };
  }

  /** All the packets of one press carry the same timestamp. */
  hearKey(packet: RtpPacket): void {
    if (packet.timestamp === this.lastKeyTimestamp) return;
    this.lastKeyTimestamp = packet.timestamp;
    this.keys += KEYS.charAt(packet.payload[0] ?? KEYS.length);
  }

  private pauseBefore(packet: RtpPacket): number {
    if (!this.lastAudio) return 0;
    const { packet: last, arrivedAt } = this.lastAudio;
    const skippedMs = (packet.timestamp - last.timestamp - last.payload.length) / SAMPLES_PER_MS;
    const waitedMs = performance.now() - arrivedAt - last.payload.length / SAMPLES_PER_MS;
    // A new source has a clock of its own, and a new talk spurt need not skip any timestamps.
    if (packet.source !== last.source) return waitedMs;
    return packet.marker ? Math.max(skippedMs, waitedMs) : skippedMs;
  }
}
