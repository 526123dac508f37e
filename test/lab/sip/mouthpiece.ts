import { randomInt } from 'node:crypto';
import alawmulaw from 'alawmulaw';
import { tone } from '../tones.js';
import { encodeKey, KEYS, PACKET_MS, PCMU, SAMPLES_PER_MS, type RtpPacket } from './rtp.js';

/** After a longer stall the lost audio is not made up for, since a burst would flood the switch. */
const CATCH_UP_MS = 200;
const RELEASE_PACKETS = 3;

/** The sending half of a call's media: every 20 ms, a step of a key press or else the voice. */
export class Mouthpiece {
  keyType = 101;
  private voice: Uint8Array | undefined;
  private recital: Uint8Array[] = [];
  private readonly keySteps: (() => void)[] = [];
  private readonly pressing = new Set<() => void>();
  private readonly source = randomInt(2 ** 32);
  private sequence = randomInt(2 ** 15);
  private timestamp = randomInt(2 ** 30);
  private startsTalkSpurt = true;
  private timer: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(private readonly transmit: (packet: RtpPacket) => void) {
    this.speak('silence');
  }

  start(): void {
    if (!this.timer && !this.stopped) this.tick(performance.now());
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
    for (const release of this.pressing) release();
  }

  speak(sound: number | 'silence' | 'nothing'): void {
    this.recital = [];
    if (sound === 'nothing') {
      this.voice = undefined;
      this.startsTalkSpurt = true;
      return;
    }
    // One packet holds whole cycles of every lab tone, so it can be sent again and again.
    this.voice = alawmulaw.mulaw.encode(tone(sound === 'silence' ? 0 : sound, PACKET_MS));
  }

  recite(samples: Int16Array): void {
    if (this.voice) this.speak('silence');
    const size = PACKET_MS * SAMPLES_PER_MS;
    this.recital = Array.from({ length: Math.floor(samples.length / size) }, (_, index) =>
      alawmulaw.mulaw.encode(samples.subarray(index * size, (index + 1) * size)),
    );
  }

  /** Keys wait for the call to have media, and are dropped when it ends. */
  async press(keys: string, toneMs: number, gapMs: number): Promise<void> {
    const unknown = [...keys].find((key) => !KEYS.includes(key));
    if (unknown) throw new Error(`A phone has no key "${unknown}"`);
    if (this.stopped || !keys) return;
    await new Promise<void>((resolve) => {
      this.pressing.add(resolve);
      [...keys].forEach((key, index) => {
        this.queueKey(key, toneMs, index === keys.length - 1 ? resolve : undefined);
        for (let ms = 0; ms < gapMs; ms += PACKET_MS) this.keySteps.push(() => this.sendVoice());
      });
    });
  }

  private queueKey(key: string, toneMs: number, onRelease?: () => void): void {
    const steps = Math.max(2, Math.round(toneMs / PACKET_MS));
    let pressedAt = 0;
    for (let step = 1; step <= steps; step++) {
      this.keySteps.push(() => {
        if (step === 1) pressedAt = this.timestamp;
        const released = step === steps;
        const payload = encodeKey(key, step * PACKET_MS, released);
        for (let copy = 0; copy < (released ? RELEASE_PACKETS : 1); copy++) {
          this.send({ type: this.keyType, marker: step === 1, timestamp: pressedAt, payload });
        }
        if (released) onRelease?.();
      });
    }
  }

  private tick(dueAt: number): void {
    const keyStep = this.keySteps.shift();
    if (keyStep) keyStep();
    else this.sendVoice();
    this.timestamp += PACKET_MS * SAMPLES_PER_MS;

    // Keys never catch up: a switch times them by its own clock, and would find them too fast.
    const now = performance.now();
    const allowedLagMs = keyStep ? 2 : CATCH_UP_MS;
    const nextAt = Math.max(dueAt, now - allowedLagMs) + PACKET_MS;
    this.timer = setTimeout(() => this.tick(nextAt), Math.max(0, nextAt - now));
  }

  private sendVoice(): void {
    const payload = this.recital.shift() ?? this.voice;
    if (!payload) return;
    const marker = this.startsTalkSpurt;
    this.startsTalkSpurt = false;
    this.send({ type: PCMU, marker, timestamp: this.timestamp, payload });
  }

  private send(packet: Omit<RtpPacket, 'sequence' | 'source'>): void {
    this.transmit({ ...packet, sequence: this.sequence++, source: this.source });
  }
}
