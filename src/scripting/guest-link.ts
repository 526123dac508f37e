import { messageOf } from '../common/errors.js';
import type { GuestRequests } from './guest-requests.js';
import type { Wire } from './host-values.js';
import type { Meter } from './meter.js';
import type { QuickJsInstance } from './quickjs/instance.js';
import { Runtime } from './quickjs/runtime.js';
import type { Code, RuntimeHost } from './quickjs/runtime.js';

/** The answers to the guest's `due`. */
const GO_ON = 0;
const YIELD = 1;
const HALT = 2;

export interface Reply {
  state: 'paused' | 'done' | 'failed';
  position: number;
  /** The result, or the text of the error. */
  detail: unknown;
}

function parseReply(text: string | undefined): Reply | undefined {
  try {
    const [state, position, detail] = JSON.parse(text ?? '') as unknown[];
    if (state !== 'paused' && state !== 'done' && state !== 'failed') return undefined;
    return { state, position: Number(position) || 0, detail };
  } catch {
    return undefined;
  }
}

/** Gives one sandbox's guest its turns, under the meter. */
export class GuestLink implements RuntimeHost {
  private readonly runtime: Runtime;
  private isRunning = false;
  private isFreed = false;
  /** While asking a halted guest where it was, which runs none of the script's code. */
  private isLocating = false;

  constructor(
    instance: QuickJsInstance,
    core: Code,
    private readonly requests: GuestRequests,
    private readonly meter: Meter,
    private readonly clock: () => number,
  ) {
    this.runtime = new Runtime(instance, this, core);
  }

  /** When the meter has a `stopReason` afterwards, only the reply's position means anything. */
  takeTurn(message: Wire[]): Reply {
    this.isRunning = true;
    try {
      this.meter.beginTurn();
      const reply = parseReply(this.runtime.send(this.handOver(JSON.stringify(message))));
      this.meter.endTurn();
      if (reply) return reply;
      this.meter.stopReason ??= 'the script broke a built-in object that the engine relies on';
      return { state: 'failed', position: this.locate(), detail: '' };
    } catch (error) {
      this.meter.stopReason ??= `the script crashed its interpreter: ${messageOf(error)}`;
      return { state: 'failed', position: 0, detail: '' };
    } finally {
      this.isRunning = false;
      if (this.isFreed) this.runtime.free();
    }
  }

  /** A host method may close the sandbox while the guest is running. */
  free(): void {
    if (!this.isFreed && !this.isRunning) this.runtime.free();
    this.isFreed = true;
  }

  ask(request: string): string | Code {
    const answer = this.requests.answer(request);
    return typeof answer === 'string' ? this.handOver(answer) : answer;
  }

  due(): number {
    const isTurnOver = this.meter.isTurnOver();
    if (this.meter.stopReason) return HALT;
    return isTurnOver ? YIELD : GO_ON;
  }

  shouldInterrupt(): boolean {
    return !this.isLocating && this.due() === HALT;
  }

  isStuck(): boolean {
    return this.isRunning && this.meter.isStuck();
  }

  mayHold(bytes: number): boolean {
    return this.isLocating || this.meter.mayHold(bytes);
  }

  loading<T>(parse: () => T): T {
    return this.meter.excuse(parse);
  }

  now(): number {
    return this.clock();
  }

  private handOver(text: string): string {
    this.meter.allowReading(text.length);
    return text;
  }

  private locate(): number {
    this.isLocating = true;
    const reply = parseReply(this.runtime.send('["where",0]'));
    this.isLocating = false;
    return reply?.position ?? 0;
  }
}
