import { messageOf } from '../common/errors.js';
import type { GuestRequests } from './guest-requests.js';
import type { Wire } from './host-values.js';
import type { Meter } from './meter.js';
import { Runtime } from './quickjs/runtime.js';
import type { Code, RuntimeHost } from './quickjs/runtime.js';
import type { Templates } from './templates.js';

/** The answers to the guest's `due`. */
const GO_ON = 0;
const YIELD = 1;
const HALT = 2;

/** The answer to a request for the code that the guest has parsed in advance. */
const ALREADY_PARSED = 'true';

/** What a sandbox runs first. It holds nothing of any one call, so their sandboxes can share it. */
export interface Opening {
  scriptId: number;
  hostObjects: Wire[];
}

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
  private readonly openingKey: string | undefined;
  private isOpeningParsed: boolean;
  /** Left for the first turn, when no template had the opening. */
  private prepare: (() => void) | undefined;
  private isRunning = false;
  private isFreed = false;
  /** While asking a halted guest where it was, which runs none of the script's code. */
  private isLocating = false;

  constructor(
    templates: Templates,
    opening: Opening,
    private readonly requests: GuestRequests,
    private readonly meter: Meter,
    private readonly clock: () => number,
  ) {
    this.openingKey = requests.openingCode(opening.scriptId).key;
    const message = JSON.stringify(['prepare', 0, 0, opening.scriptId, null, opening.hostObjects]);
    const key = `${message} ${this.openingKey}`;
    const template = templates.find(key);
    this.runtime = Runtime.copy(templates.instance, this, template ?? templates.plain);
    this.isOpeningParsed = template !== undefined;
    if (template) return;

    this.prepare = (): void => {
      const reply = parseReply(meter.excuse(() => this.runtime.send(message)));
      this.isOpeningParsed = reply !== undefined && !meter.stopReason;
      if (this.isOpeningParsed) {
        templates.keep(
          key,
          meter.excuse(() => this.runtime.freeze()),
        );
      }
    };
  }

  /** When the meter has a `stopReason` afterwards, only the reply's position means anything. */
  takeTurn(message: Wire[]): Reply {
    this.isRunning = true;
    try {
      this.meter.beginTurn();
      this.prepare?.();
      this.prepare = undefined;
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
    if (typeof answer === 'string') return this.handOver(answer);
    return this.isOpeningParsed && answer.key === this.openingKey ? ALREADY_PARSED : answer;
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
