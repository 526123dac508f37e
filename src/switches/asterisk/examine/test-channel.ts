import { randomUUID } from 'node:crypto';
import { withStop } from '../../../common/signals.js';
import { SWITCH_PATIENCE_MS } from '../../base-leg.js';
import type { EventWaiters } from '../../event-waiters.js';
import { TEST_CHANNEL_SECONDS } from '../../examination.js';
import type { Ari } from '../ari.js';
import { channelIdOf, type AriEvent } from '../events.js';
import { AriError, statusOf } from '../http.js';

const FETCH_SECONDS = 5;
const RECORDING_ENDS = ['RecordingFinished', 'RecordingFailed'];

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
    await this.until(['StasisStart'], channelId, () =>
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

  async plays(file: string): Promise<boolean> {
    const channelId = await this.snoop();
    const body = { media: [`sound:${file.replace(/\.wav$/, '')}`] };
    const play = (): Promise<unknown> => this.command('play', { channelId, body });
    const finished = await this.until(['PlaybackFinished'], channelId, play);
    return finished.playback?.state === 'done';
  }

  /** Asterisk reports success for a file that it could not open, so the file is asked for. */
  async records(): Promise<boolean> {
    const channelId = await this.snoop();
    const options = { channelId, name: channelId, format: 'sln', maxDurationSeconds: 1 };
    const recording = { recordingName: channelId };
    try {
      await this.until(RECORDING_ENDS, channelId, async () => {
        await this.until(['RecordingStarted'], channelId, () => this.command('record', options));
        // It may have ended already. A stop that is lost costs only that second.
        await this.ari.request('recordings', 'stop', recording).catch(() => undefined);
      });
      await this.ari.request('recordings', 'deleteStored', recording);
      return true;
    } catch (error) {
      if (statusOf(error) === undefined) throw error;
      return false;
    }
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

  /** ARI plays and records only on an answered channel. A snoop is one, and ends with this one. */
  private async snoop(): Promise<string> {
    const snoopId = `ivrd-doctor-${randomUUID()}`;
    const snoop = { app: this.app, snoopId, spy: 'in' };
    await this.until(['StasisStart'], snoopId, () => this.command('snoopChannelWithId', snoop));
    return snoopId;
  }

  private command<T>(operation: string, parameters: object): Promise<T> {
    return this.ari.request<T>('channels', operation, { channelId: this.channelId, ...parameters });
  }

  private until(
    types: string[],
    channelId: string,
    send: () => Promise<unknown>,
  ): Promise<AriEvent> {
    return withStop([], async (stop) => {
      const waiting = { until: [stop], timeoutMs: SWITCH_PATIENCE_MS };
      const isWanted = (event: AriEvent): boolean =>
        types.includes(event.type) && channelIdOf(event) === channelId;
      const coming = this.events.next(isWanted, waiting);
      await send();
      const event = await coming;
      if (!event) throw new AriError(`no ${types[0]} within ${SWITCH_PATIENCE_MS} ms`);
      return event;
    });
  }
}
