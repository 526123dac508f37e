import { setTimeout as sleep } from 'node:timers/promises';
import type { Caller } from '../../test/lab/phone.js';
import { placeCall } from '../../test/lab/sip/index.js';
import { PACKET_MS } from '../../test/lab/sip/rtp.js';
import { KEYS, TONES, type PromptName } from './ivr.js';

export const CALLS_A_SECOND = 25;
const BARGE_IN_MS = 200;
const STEP_PATIENCE_MS = 15_000;
const SIGN_BIT = 0x80;

/** Tells the prompts apart by how often the wave changes its sign, which costs next to nothing. */
function promptIn(samples: Uint8Array): PromptName | undefined {
  let changes = 0;
  for (let index = 1; index < samples.length; index++) {
    if ((samples[index] ^ samples[index - 1]) & SIGN_BIT) changes++;
  }
  const hz = (changes * 1000) / PACKET_MS / 2;
  const names = Object.keys(TONES) as PromptName[];
  return names.find((name) => Math.abs(TONES[name] - hz) <= 100);
}

/** What became of a call: its time from the last key to the next prompt, or what went wrong. */
export type Result = { keyToPromptMs: number } | { fault: string };

/** A SIP phone that calls the benchmark's IVR. */
export class BenchCaller {
  private readonly phone: Caller;
  private readonly firstHeardAt = new Map<PromptName, number>();

  constructor(port: number, number: string) {
    const onAudio = (samples: Uint8Array): void => {
      const prompt = promptIn(samples);
      if (prompt && !this.firstHeardAt.has(prompt)) {
        this.firstHeardAt.set(prompt, performance.now());
      }
    };
    this.phone = placeCall({ port, number, onAudio });
  }

  get isHeld(): boolean {
    return this.firstHeardAt.has('menu') && !this.phone.ended;
  }

  async bargeIn(): Promise<Result> {
    await this.waitFor(() => this.isHeld);
    await sleep(BARGE_IN_MS);
    return this.answerMenu();
  }

  async answerMenu(): Promise<Result> {
    try {
      if (!this.isHeld) return { fault: this.phone.ended ? 'dropped' : 'no menu' };
      await this.phone.press(KEYS);
      const releasedAt = performance.now();
      await this.waitFor(() => false);
      const heardAt = this.firstHeardAt.get('right');
      if (heardAt === undefined) return { fault: 'wrong or lost keys' };
      return this.phone.ended ? { keyToPromptMs: heardAt - releasedAt } : { fault: 'no hang-up' };
    } finally {
      this.phone.hangUp();
    }
  }

  /** Also ends with the call. */
  private async waitFor(condition: () => boolean): Promise<void> {
    const deadline = performance.now() + STEP_PATIENCE_MS;
    while (!condition() && !this.phone.ended && performance.now() < deadline) await sleep(50);
  }
}

/** Starts `count` things at a steady rate, whether or not the earlier ones have ended. */
export async function atSteadyRate<T>(
  count: number,
  start: (index: number) => T,
): Promise<Awaited<T>[]> {
  const began = performance.now();
  const started: T[] = [];
  for (let index = 0; index < count; index++) {
    // Off the beat, or every call would meet the switch's 20 ms timer at the same point.
    const dueMs = ((index + Math.random()) * 1000) / CALLS_A_SECOND;
    await sleep(Math.max(0, began + dueMs - performance.now()));
    started.push(start(index));
  }
  return Promise.all(started);
}

export function delaysOf(results: Result[]): number[] {
  return results.flatMap((result) => ('fault' in result ? [] : [result.keyToPromptMs]));
}

export function faultsOf(results: Result[]): string {
  const counts = new Map<string, number>();
  for (const result of results) {
    if ('fault' in result) counts.set(result.fault, (counts.get(result.fault) ?? 0) + 1);
  }
  return [...counts].map(([fault, count]) => `${count} ${fault}`).join(', ') || 'none';
}
