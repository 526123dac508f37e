import { readFileSync } from 'node:fs';
import wavefile from 'wavefile';
import type { Clock } from '../../../src/common/clock.js';
import { SimulatedLeg, type Handset } from '../../../src/switches/simulator/leg.js';
import type { Callee, Caller, SipResponse } from '../../lab/phone.js';
import { Listener, tone } from '../../lab/tones.js';

const SAMPLES_PER_MS = 8;

function samplesIn(file: string) {
  const wav = new wavefile.WaveFile(readFileSync(file));
  return wav.getSamples(true, Int16Array) as unknown as Int16Array;
}

/** A phone on the simulator. It listens to the same audio that a real switch would send. */
export class SimulatedPhone implements Caller, Callee, Handset {
  readonly responses: SipResponse[] = [];
  keysHeard = '';
  ended = false;
  private readonly listener = new Listener();
  private source?: Int16Array | SimulatedPhone;
  private position = 0;
  private listenedUntil: number;
  private voice?: number;
  private recital?: { samples: Int16Array; startedAt: number };
  private audience?: SimulatedPhone;

  constructor(
    private readonly leg: SimulatedLeg,
    private readonly clock: Clock,
    readonly number: string,
    readonly from: string,
  ) {
    this.listenedUntil = clock.now();
  }

  get heard() {
    this.listen();
    return this.listener.heard;
  }

  get answered() {
    return this.leg.answered;
  }

  async press(keys: string, { toneMs, gapMs } = { toneMs: 100, gapMs: 100 }) {
    for (const [index, key] of [...keys].entries()) {
      await this.clock.sleep(index === 0 ? toneMs : gapMs + toneMs);
      this.leg.press(key);
    }
  }

  speak(sound: number | 'silence' | 'nothing') {
    this.audience?.listen();
    this.recital = undefined;
    this.voice = typeof sound === 'number' ? sound : undefined;
  }

  recite(samples: Int16Array) {
    this.speak('silence');
    this.recital = { samples, startedAt: this.clock.now() };
  }

  hangUp() {
    this.dropped();
    this.leg.putDown();
  }

  ring() {}
  sendEarlyMedia() {}

  answer() {
    this.leg.pickUp();
  }

  refuse(status: number) {
    this.dropped();
    this.leg.putDown(status);
  }

  // From here on, what the simulator calls.

  responded(status: number, sdp: boolean) {
    this.responses.push({ status, sdp, reason: '' });
  }

  hears(source: Parameters<NonNullable<Handset['hears']>>[0]) {
    this.listen();
    this.position = 0;
    if (source instanceof SimulatedLeg) {
      this.source = source.handset as SimulatedPhone;
      this.source.audience = this;
    } else {
      this.source = source && samplesIn(source.audio.path);
    }
  }

  hearsKey(key: string) {
    this.keysHeard += key;
  }

  said(ms: number) {
    const said = tone(this.voice ?? 0, ms);
    if (this.recital) {
      const { samples, startedAt } = this.recital;
      const start = (this.clock.now() - ms - startedAt) * SAMPLES_PER_MS;
      said.forEach((_, index) => (said[index] = samples[start + index] ?? 0));
    }
    return Buffer.from(said.buffer);
  }

  dropped() {
    this.listen();
    this.ended = true;
  }

  /** Catches up with the clock. */
  private listen() {
    const ms = this.clock.now() - this.listenedUntil;
    this.listenedUntil += ms;
    if (this.ended) return;
    const { source } = this;
    const next = () => (source as Int16Array)[this.position++ % (source as Int16Array).length];
    this.listener.push(
      source instanceof Int16Array
        ? Int16Array.from({ length: ms * SAMPLES_PER_MS }, next)
        : tone(source?.voice ?? 0, ms),
    );
  }
}
