import { randomUUID } from 'node:crypto';
import { withStop } from '../../../common/signals.js';
import { SWITCH_PATIENCE_MS } from '../../base-leg.js';
import type { EventWaiters } from '../../event-waiters.js';
import { TEST_CHANNEL_SECONDS } from '../../examination.js';
import type { Ari } from '../ari.js';
import { channelIdOf, type AriEvent } from '../events.js';
import { AriError } from '../http.js';

const FETCH_SECONDS = 5;

export function statusOf(error: unknown): number | undefined {
  return error instanceof AriError ? error.status : undefined;
}

/**
 * ARI evaluates dialplan functions only on a channel. This one is never dialled, so it runs no
 * dialplan and reaches nobody.
 */
export class TestChannel {
  private readonly channelId = `ivrd-doctor-${randomUUID()}`;

  constructor(
    private readonly ari: Ari,
    private readonly app: string,
    private readonly events: EventWaiters<AriEvent>,
  ) {}

  async create(): Promise<void> {
    const { app, channelId } = this;
    const variables = { 'TIMEOUT(absolute)': String(TEST_CHANNEL_SECONDS) };
    const endpoint = 'Local/doctor@ivrd-doctor';
    await this.until('StasisStart', channelId, () =>
      this.command('create', { endpoint, app, body: { variables } }),
    );
  }

  /** A variable or a function. Empty if it is unset, or has no result. */
  async read(variable: string): Promise<string> {
    try {
      return (await this.command<{ value: string }>('getChannelVar', { variable })).value;
    } catch (error) {
      if (statusOf(error) === undefined) throw error;
      return '';
    }
  }

  /** ARI plays only to an answered channel. A snoop counts as one, and ends with this one. */
  async plays(file: string): Promise<boolean> {
    const { app } = this;
    const snoopId = `${this.channelId}-snoop`;
    const snoop = { app, snoopId, spy: 'in' };
    await this.until('StasisStart', snoopId, () => this.command('snoopChannelWithId', snoop));
    const body = { media: [`sound:${file.replace(/\.wav$/, '')}`] };
    const play = (): Promise<unknown> => this.command('play', { channelId: snoopId, body });
    const finished = await this.until('PlaybackFinished', snoopId, play);
    return finished.playback?.state === 'done';
  }

  /** Not by playing it, which would leave it in Asterisk's media cache. */
  async fetchesSound(url: string): Promise<boolean> {
    const limit = { variable: 'CURLOPT(httptimeout)', value: String(FETCH_SECONDS) };
    await this.command('setChannelVar', limit);
    // The value ends at the file's first zero byte.
    return (await this.read(`CURL(${url})`)).startsWith('RIFF');
  }

  async hangUp(): Promise<void> {
    // If this fails, there was no channel, or its timeout will end it.
    await this.command('hangup', {}).catch(() => undefined);
  }

  private command<T>(operation: string, parameters: object): Promise<T> {
    return this.ari.request<T>('channels', operation, { channelId: this.channelId, ...parameters });
  }

  private until(type: string, channelId: string, send: () => Promise<unknown>): Promise<AriEvent> {
    return withStop([], async (stop) => {
      const waiting = { until: [stop], timeoutMs: SWITCH_PATIENCE_MS };
      const isWanted = (event: AriEvent): boolean =>
        event.type === type && channelIdOf(event) === channelId;
      const coming = this.events.next(isWanted, waiting);
      await send();
      const event = await coming;
      if (!event) throw new AriError(`no ${type} within ${SWITCH_PATIENCE_MS} ms`);
      return event;
    });
  }
}
