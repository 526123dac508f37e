import { realClock } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import type { Log } from '../../common/log.js';
import { onAbort, withStop } from '../../common/signals.js';
import { Stop } from '../../common/stop.js';
import { addressOf, type Dialler, type OnAnswer, type Unplaced } from '../dialler.js';
import type { CallHandler, RingRequest } from '../leg.js';
import { stayConnected } from '../stay-connected.js';
import { argumentsOf } from './arguments.js';
import { Ari, type EventStream } from './ari.js';
import { ifStillThere } from './channel.js';
import { Conversations } from './conversations.js';
import { channelIdOf, EVENT_TYPES, type AriChannel, type AriEvent } from './events.js';
import { statusOf } from './http.js';
import { isPlacedId, isTargetId } from './ids.js';
import { AsteriskLeg, type AsteriskOptions } from './leg.js';
import { place } from './place.js';
import type { Sounds } from './player.js';
import { declineLastCalls, rescue } from './rescue.js';

// A new call can be listed a moment before its StasisStart arrives.
const ARRIVAL_GRACE_MS = 500;
// For Asterisk to notice that the connection has closed, and offer no more calls.
const DEPARTURE_GRACE_MS = 100;
const DEPARTURE_PATIENCE_MS = 2000;

export interface StasisOptions extends Sounds {
  /** With the user and password. */
  url: URL;
  application: string;
  dialTemplate: string;
  log: Log;
  onCall: CallHandler;
}

/** ivrd's Stasis application on one Asterisk: takes its calls, and reconnects without end. */
export class StasisApplication implements Dialler {
  readonly kind = 'asterisk';
  readonly address: string;
  connected = false;
  private readonly ari: Ari;
  private readonly name: string;
  private readonly legs = new Map<string, AsteriskLeg>();
  private readonly conversations: Conversations;
  private readonly legOptions: AsteriskOptions;
  private readonly closing = new Stop();
  private stream?: EventStream;
  private running?: Promise<void>;
  private replaced = false;

  constructor(private readonly options: StasisOptions) {
    this.ari = new Ari(options.url);
    this.address = addressOf(options.url);
    this.name = `Asterisk at ${options.url.host}`;
    this.conversations = new Conversations(this.ari, options.application);
    this.legOptions = {
      ...options,
      ari: this.ari,
      conversations: this.conversations,
      addLeg: (id) => this.addLeg(id),
      warn: (message, call) => options.log.warn(`${this.name}: ${message}`, call ? { call } : {}),
    };
  }

  get openLegs(): number {
    return this.legs.size + this.conversations.watchedChannels;
  }

  start(): void {
    const { name, closing, options } = this;
    const serve = (): Promise<string> => this.serve();
    this.running = stayConnected({ name, serve, explain, log: options.log }, closing.signal);
  }

  place(
    request: RingRequest,
    stop: AbortSignal,
    onAnswer: OnAnswer,
  ): Promise<Unplaced | undefined> {
    return place(this.legOptions, request, stop, onAnswer);
  }

  async close(): Promise<void> {
    const wasConnected = this.connected;
    this.connected = false;
    this.closing.abort('closed');
    this.stream?.close('ivrd is stopping');
    if (wasConnected) await this.depart();
    this.ari.close();
    await this.running;
  }

  private async depart(): Promise<void> {
    await realClock.sleep(DEPARTURE_GRACE_MS);
    await withStop([], (done) =>
      Promise.race([
        ifStillThere(declineLastCalls(this.ari, this.options.application)),
        realClock.sleep(DEPARTURE_PATIENCE_MS, done),
      ]),
    );
  }

  /** Serves one connection, and resolves to the reason for its end. */
  private async serve(): Promise<string> {
    const { application, log } = this.options;
    if (this.replaced) await this.refuseToFight();
    const stream = await this.ari.connect(application, (event) => this.receive(event));
    this.stream = stream;
    try {
      const allowed = EVENT_TYPES.map((type) => ({ type }));
      const { channel_ids: present } = await this.ari.request<{ channel_ids: string[] }>(
        'applications',
        'filter',
        { applicationName: application, body: { allowed } },
      );
      this.connected = true;
      log.info(`connected to ${this.name} as application "${application}"`);
      await this.rescueStranded(present);
      return await stream.closed;
    } finally {
      this.connected = false;
      stream.close('ivrd is reconnecting');
      this.conversations.loseAll();
      // Events in the gap are not replayed, so no call can go on where it was.
      for (const leg of this.legs.values()) {
        leg.end('switch-lost');
        leg.channel.leave();
      }
    }
  }

  /** The newer of two controllers gets all calls. Take the name back only when it has left. */
  private async refuseToFight(): Promise<void> {
    const applicationName = this.options.application;
    const inUse = await this.ari.request('applications', 'get', { applicationName }).then(
      () => true,
      () => false,
    );
    if (inUse) throw new Error(takenOver(applicationName));
    this.replaced = false;
  }

  private async rescueStranded(present: string[]): Promise<void> {
    const unknown = present.filter((id) => !this.legs.has(id));
    if (unknown.length === 0) return;
    await realClock.sleep(ARRIVAL_GRACE_MS, this.closing.signal);
    const stranded = unknown.filter((id) => !this.legs.has(id));
    if (stranded.length === 0) return;
    this.options.log.warn(
      `${this.name}: releasing channels without a controller: ${stranded.length}`,
    );
    for (const id of stranded) await rescue(this.ari, id);
  }

  private receive(event: AriEvent): void {
    if (event.type === 'ApplicationReplaced') {
      this.replaced = true;
      this.stream?.close(takenOver(this.options.application));
      return;
    }
    const id = channelIdOf(event) ?? '';
    if (event.type === 'ChannelDestroyed') this.conversations.channelDestroyed(id);
    const leg = this.legs.get(id);
    if (leg) {
      leg.receive(event);
    } else if (event.type === 'StasisStart' && event.channel) {
      // Somebody whom ivrd rang has answered after it gave up.
      if (isTargetId(id) || isPlacedId(id)) void rescue(this.ari, id);
      else void this.takeCall(event, event.channel);
    }
  }

  private addLeg(id: string): AsteriskLeg {
    const leg = new AsteriskLeg(id, this.legOptions);
    this.legs.set(id, leg);
    onAbort(leg.channel.left, () => this.legs.delete(id));
    onAbort(leg.gone, () => {
      // Asterisk may be only slow, or the fault ours: do not leave the party in silence.
      if (leg.gone.reason === 'switch-lost' && this.connected) void rescue(this.ari, id);
    });
    return leg;
  }

  private async takeCall(event: AriEvent, channel: AriChannel): Promise<void> {
    const leg = this.addLeg(channel.id);
    leg.receive(event);
    const { tenant, hasNext } = argumentsOf(event);
    try {
      await this.options.onCall({
        leg,
        switchName: 'asterisk',
        dialled: channel.dialplan.exten,
        callerNumber: channel.caller.number,
        tenant: tenant ?? (await this.tenantOf(channel)),
        hasNext,
      });
    } catch (error) {
      this.options.log.error(`${this.name}: ${messageOf(error)}`);
    } finally {
      // Does nothing to a leg that has ended, as it should have by now.
      leg.end('switch-lost');
    }
  }

  /** The shipped dialplan passes the variable along, which saves this request. */
  private async tenantOf(channel: AriChannel): Promise<string | undefined> {
    try {
      const variable = { channelId: channel.id, variable: 'ivrd_tenant' };
      return (await this.ari.request<{ value: string }>('channels', 'getChannelVar', variable))
        .value;
    } catch (error) {
      if (statusOf(error) === 404) return undefined;
      throw error;
    }
  }
}

function takenOver(application: string): string {
  return `another controller took the application "${application}"; give each its own IVRD_ARI_APP`;
}

function explain(error: unknown): string {
  const status = statusOf(error);
  if (status === 401) return 'it refused the user or password in IVRD_ARI_URL';
  if (status === 403 || status === 404) return 'ARI is not enabled there (ari.conf)';
  if (status === 503) return 'it is still starting';
  return messageOf(error);
}
