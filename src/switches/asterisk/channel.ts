import { Stop } from '../../common/stop.js';
import { SWITCH_PATIENCE_MS } from '../base-leg.js';
import { EventWaiters } from '../event-waiters.js';
import type { LegEnd } from '../leg.js';
import type { Ari } from './ari.js';
import type { AriEvent } from './events.js';
import { AriError } from './http.js';

interface Owner {
  readonly id: string;
  readonly gone: AbortSignal;
  end(reason: LegEnd): void;
}

/** The commands and events of one channel. */
export class Channel {
  readonly events = new EventWaiters<AriEvent>();
  /** Whether ivrd has sent it any command. */
  used = false;
  /** How many recordings it has begun. */
  recordings = 0;
  /** May end the leg, and the command is then not sent. */
  beforeCommand?: () => void;
  private readonly leaving = new Stop();

  constructor(
    readonly ari: Ari,
    private readonly leg: Owner,
  ) {}

  get id(): string {
    return this.leg.id;
  }

  get gone(): AbortSignal {
    return this.leg.gone;
  }

  /** Aborted when no more events will come, which is a little after the leg is gone. */
  get left(): AbortSignal {
    return this.leaving.signal;
  }

  leave(): void {
    this.leaving.abort('left');
  }

  /** Resolves to false when the channel, or Asterisk, is no longer there; the leg then ends. */
  async command(operation: string, parameters: object = {}): Promise<boolean> {
    this.beforeCommand?.();
    if (this.gone.aborted) return false;
    this.used = true;
    try {
      await this.ari.send('channels', operation, { channelId: this.id, ...parameters });
      return true;
    } catch (error) {
      if (!(error instanceof AriError)) throw error;
      if (error.status === undefined) this.leg.end('switch-lost');
      else if (saysItHasLeft(error)) this.leg.end('hung-up');
      if (this.gone.aborted) return false;
      throw new AriError(`Asterisk refused "${operation}": ${error.message}`, error.status);
    }
  }

  /** Waits for an event that must come: without it, the switch counts as lost. */
  expect(
    matches: (event: AriEvent) => boolean,
    { until = [this.gone], expectedMs = 0 } = {},
  ): Promise<AriEvent | undefined> {
    return this.events.next(matches, {
      until,
      timeoutMs: expectedMs + SWITCH_PATIENCE_MS,
      onTimeout: () => this.leg.end('switch-lost'),
    });
  }
}

/** Not found, being hung up, or not in Stasis. After any other conflict the party is still waiting. */
function saysItHasLeft({ status, message }: AriError): boolean {
  return status === 404 || status === 412 || (status === 409 && message.includes('Stasis'));
}

/** For stopping or deleting something that may have ended by itself. */
export async function ifStillThere(request: Promise<unknown>): Promise<void> {
  await request.catch(() => undefined);
}
