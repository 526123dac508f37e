import { randomUUID } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { withStop } from '../../../common/signals.js';
import { SWITCH_PATIENCE_MS } from '../../base-leg.js';
import { TEST_CHANNEL_SECONDS } from '../../examination.js';
import { escape } from '../channel.js';
import type { EslEvent, EventSocket } from '../event-socket.js';
import { ask } from './ask.js';

const RECORDING_MS = 300;
const EVENTS = 'CHANNEL_PARK PLAYBACK_START CHANNEL_EXECUTE_COMPLETE RECORD_STOP';

/** FreeSWITCH would not make a test channel, which says nothing about real calls. */
export class NoTestChannel extends Error {}

/** A null channel, which runs no dialplan and reaches nobody. */
export class TestChannel {
  private readonly uuid = randomUUID();

  private constructor(private readonly socket: EventSocket) {}

  static async use<T>(socket: EventSocket, work: (channel: TestChannel) => Promise<T>): Promise<T> {
    const channel = new TestChannel(socket);
    await channel.create();
    try {
      return await work(channel);
    } finally {
      await socket.api(`uuid_kill ${channel.uuid}`);
    }
  }

  /** Resolves as soon as FreeSWITCH has opened the file as a sound, or has failed to. */
  async startsToPlay(file: string): Promise<boolean> {
    const event = await this.play(file, ['PLAYBACK_START', 'CHANNEL_EXECUTE_COMPLETE']);
    return event.getHeader('Event-Name') === 'PLAYBACK_START';
  }

  /** The size is looked at here, since FreeSWITCH may have made a file of that name elsewhere. */
  async records(file: string): Promise<boolean> {
    const { socket, uuid } = this;
    const path = `'${escape(file)}'`;
    const options = '{RECORD_MIN_SEC=0,RECORD_PRE_BUFFER_FRAMES=0,RECORD_BRIDGE_REQ=false}';
    const reply = await ask(socket, `uuid_record ${uuid} start ${path} 10 ${options}`);
    if (!reply.startsWith('+OK')) return false;
    await this.play(`tone_stream://%(${RECORDING_MS},0,440)`, ['CHANNEL_EXECUTE_COMPLETE']);
    await this.until(['RECORD_STOP'], () => ask(socket, `uuid_record ${uuid} stop ${path}`));
    const written = await stat(file).catch(() => undefined);
    return written !== undefined && written.size > 0;
  }

  private async create(): Promise<void> {
    const { socket, uuid } = this;
    await socket.command(`filter Unique-ID ${uuid}`);
    await socket.command(`event json ${EVENTS}`);
    const variables = [
      `origination_uuid=${uuid}`,
      `park_timeout=${TEST_CHANNEL_SECONDS}`,
      'process_cdr=false',
      'app_disable_expand_variables=true',
    ];
    // A playback that is sent before the channel is parked fails.
    await this.until(['CHANNEL_PARK'], async () => {
      const reply = await ask(socket, `originate {${variables.join()}}null/ivrd-doctor &park()`);
      if (!reply.startsWith('+OK')) throw new NoTestChannel(reply);
    });
  }

  private play(file: string, until: string[]): Promise<EslEvent> {
    return this.until(until, () =>
      this.socket.command(`sendmsg ${this.uuid}`, {
        'call-command': 'execute',
        'execute-app-name': 'playback',
        'execute-app-arg': file,
      }),
    );
  }

  private until(names: string[], send: () => Promise<unknown>): Promise<EslEvent> {
    const { socket, uuid } = this;
    const isWanted = (event: EslEvent): boolean =>
      event.getHeader('Unique-ID') === uuid && names.includes(event.getHeader('Event-Name') ?? '');
    return withStop([socket.closed], async (stop) => {
      const coming = socket.events.next(isWanted, { until: [stop], timeoutMs: SWITCH_PATIENCE_MS });
      await send();
      const event = await coming;
      if (!event) throw new Error(socket.fault ?? 'its test channel does not respond');
      return event;
    });
  }
}
