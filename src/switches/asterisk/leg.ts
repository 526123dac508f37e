import { realClock } from '../../common/clock.js';
import { messageOf } from '../../common/errors.js';
import { onAbort, withStop } from '../../common/signals.js';
import { BaseLeg } from '../base-leg.js';
import { DEAD_MAN_SECONDS, type DeadMan } from '../dead-man.js';
import {
  DECLINED,
  type Audio,
  type DialRequest,
  type JoinOptions,
  type Leg,
  type Refusal,
} from '../leg.js';
import { argumentsOf } from './arguments.js';
import type { Ari } from './ari.js';
import { Channel, ifStillThere } from './channel.js';
import type { Conversations } from './conversations.js';
import { deadManFor, restoreTimeout } from './dead-man.js';
import { dialInBridge, originate } from './dial.js';
import type { AriChannel, AriEvent } from './events.js';
import { statusOf } from './http.js';
import { bridgeId, isPlacedId, newTargetId } from './ids.js';
import { Player, type Sounds } from './player.js';
import { record } from './record.js';
import { DECLINE, fallBackOf } from './rescue.js';

const KEY_TONE_MS = 100;
// No event says when a key is out. Asterisk leaves a gap of 100 ms before it.
const KEY_MS = 260;
const JOIN_PATIENCE_MS = 3000;
const REDIRECT_NEWS_MS = 250;

/** The Q.850 causes that chan_pjsip turns into these SIP statuses. */
const CAUSES: Record<number, number | undefined> = { 404: 1, 480: 19, 486: 17, 503: 34, 603: 16 };

export interface AsteriskOptions extends Sounds {
  ari: Ari;
  application: string;
  dialTemplate: string;
  conversations: Conversations;
  /** Makes a leg, and routes its channel's events to it. */
  addLeg(id: string): AsteriskLeg;
  warn: (message: string, callId?: string) => void;
}

export class AsteriskLeg extends BaseLeg implements Leg {
  readonly channel: Channel;
  name = '';
  private readonly player: Player;
  private hasMedia = false;
  /** Asterisk may be playing a ringing tone, which goes on until it is told to stop. */
  private ringingInBand = false;
  private inBridge = false;
  private leaving = false;
  private deadMan?: DeadMan;
  /** For a leg that ivrd dials. A caller's comes from the dialplan. */
  private deadManSeconds?: number;
  private siteTimeout = 0;
  private readonly warn = (message: string): void => this.options.warn(message, this.callId);

  constructor(
    id: string,
    private readonly options: AsteriskOptions,
  ) {
    super(id);
    this.channel = new Channel(options.ari, this);
    const mayFill = (): boolean => this.hasMedia && !this.ringingInBand && !this.inBridge;
    this.player = new Player(this.channel, options, mayFill);
    if (isPlacedId(id)) this.deadManSeconds = DEAD_MAN_SECONDS;
    onAbort(this.gone, () => void this.deadMan?.stop());
  }

  receive(event: AriEvent): void {
    if (event.type === 'StasisStart' && event.channel) this.enterStasis(event, event.channel);
    if (event.type === 'StasisEnd') this.leaveStasis();
    if (event.type === 'ChannelDtmfReceived') this.reportKey(event.digit ?? '');
    this.channel.events.dispatch(event);

    const isLast = event.type === 'StasisEnd' || event.type === 'ChannelDestroyed';
    if (isLast || event.type === 'ChannelHangupRequest') {
      this.end(this.leaving ? 'released' : 'hung-up');
    }
    if (isLast) this.channel.leave();
  }

  async progress(status: 180 | 183, withSdp: boolean): Promise<void> {
    if (this.hasMedia) return;
    if (status === 183 || withSdp) await this.startEarlyMedia();
    if (status === 180) {
      this.ringingInBand = withSdp;
      await this.player.quietly(() => this.channel.command('ring'));
    }
  }

  async answer(): Promise<void> {
    if (this.answered) return;
    await this.stopRinging();
    this.answered = await this.player.quietly(() => this.channel.command('answer'));
    this.hasMedia = true;
  }

  async play<T extends Audio>(playlist: T[], stop: AbortSignal): Promise<T[]> {
    await this.stopRinging();
    if (stop.aborted) return [];
    this.hasMedia = true;
    const playable = await this.player.play(playlist, stop);
    // A redirect fails the playback too. Going on at once could hang up a call that has left.
    if (!playable) await realClock.sleep(REDIRECT_NEWS_MS, this.gone);
    return playable || this.gone.aborted ? [] : playlist;
  }

  async sendKey(key: string): Promise<void> {
    await this.progress(183, true);
    await this.player.quietly(async () => {
      await this.channel.command('sendDTMF', { dtmf: key, duration: KEY_TONE_MS, between: 1 });
      await realClock.sleep(KEY_MS, this.gone);
    });
  }

  record(maxMs: number, stop: AbortSignal): Promise<Buffer> {
    return this.player.quietly(() => record(this.channel, maxMs, stop));
  }

  async dial(request: DialRequest, stop: AbortSignal): Promise<Leg | undefined> {
    const target = this.options.addLeg(newTargetId());
    target.callId = this.callId;
    target.deadManSeconds = Math.min(this.deadManSeconds ?? Infinity, DEAD_MAN_SECONDS);
    const connected = await withStop([stop, this.gone], async (signal) => {
      try {
        return (await this.ring(target, request, signal)) && !signal.aborted;
      } catch (error) {
        // Without the number, which may be secret input.
        if (!signal.aborted) this.warn(`cannot dial a transfer: ${messageOf(error)}`);
        return false;
      }
    });
    if (connected) return target;

    // Asterisk would leave it ringing, or busy, even after the caller has gone.
    await ifStillThere(this.options.ari.request('channels', 'hangup', { channelId: target.id }));
    target.end('released');
    target.channel.leave();
    await this.leaveBridge();
    return undefined;
  }

  /** The dialplan's Bridge() holds the conversation, so that it outlives this process. */
  async join(target: Leg, { watch }: JoinOptions = {}): Promise<boolean> {
    if (!(target instanceof AsteriskLeg)) throw new Error('only an Asterisk leg can be joined');
    await this.answer();
    const joined = await this.player.quietly(() =>
      target.player.quietly(() => (watch ? this.handOverWatched(target) : this.handOver(target))),
    );
    await this.leaveBridge();
    return joined;
  }

  async hangUp(refusal: Refusal = DECLINED): Promise<void> {
    this.leaving = true;
    const cause = this.answered ? CAUSES[DECLINED.status] : CAUSES[refusal.status];
    if (cause) await this.channel.command('hangup', { reason_code: cause });
    else await this.leaveFor({ context: 'ivrd-refuse', extension: refusal.status, priority: 1 });
    this.end('released');
  }

  async giveBack(): Promise<void> {
    this.leaving = true;
    if (!this.channel.used) await this.channel.command('setChannelVar', DECLINE);
    await this.leaveFor(fallBackOf(this.id));
    this.end('released');
  }

  private enterStasis(event: AriEvent, channel: AriChannel): void {
    this.name = channel.name;
    this.answered = this.hasMedia = channel.state === 'Up';
    if (this.answered) this.player.fillSoon();

    const passed = argumentsOf(event);
    this.siteTimeout = passed.siteTimeout;
    this.deadManSeconds ??= passed.deadManSeconds;
    if (!this.deadManSeconds || this.deadMan || this.gone.aborted) return;
    const lose = (): void => this.end('switch-lost');
    this.deadMan = deadManFor(this.channel, this.deadManSeconds, { warn: this.warn, lose });
    // The timer of a leg that ivrd dialled still allows for all its ringing.
    if (passed.deadManSeconds) this.deadMan.start();
    else this.deadMan.restart();
  }

  /** With no hang-up first and not at ivrd's wish, the party has been redirected, and talks on. */
  private leaveStasis(): void {
    const { channel, deadMan, siteTimeout } = this;
    deadMan?.check();
    if (deadMan?.isRunning && !this.leaving) void restoreTimeout(channel, deadMan, siteTimeout);
  }

  private async startEarlyMedia(): Promise<void> {
    try {
      await this.player.quietly(() => this.channel.command('progress'));
    } catch (error) {
      // Before 20.16 and 22.6 there is no such command, but the silence that follows sends a 183.
      if (statusOf(error) !== 501) throw error;
    }
    this.hasMedia = true;
  }

  private async stopRinging(): Promise<void> {
    if (!this.ringingInBand) return;
    await this.channel.command('ringStop');
    this.ringingInBand = false;
  }

  private async ring(
    target: AsteriskLeg,
    request: DialRequest,
    stop: AbortSignal,
  ): Promise<boolean> {
    const { application, dialTemplate: template } = this.options;
    const dialling = {
      caller: this.channel,
      target: target.channel,
      application,
      template,
      request,
      stop,
    };
    if (!request.earlyMedia) return originate(dialling);
    await this.progress(183, true);
    await this.stopRinging();
    this.inBridge = target.inBridge = true;
    return this.player.quietly(() => dialInBridge(dialling));
  }

  private async leaveBridge(): Promise<void> {
    if (!this.inBridge) return;
    const bridge = { bridgeId: bridgeId(this.id) };
    await ifStillThere(this.options.ari.request('bridges', 'destroy', bridge));
    this.inBridge = false;
    this.player.fillSoon();
  }

  private async handOverWatched(target: AsteriskLeg): Promise<boolean> {
    const watch = await this.options.conversations.watch(this, target);
    try {
      const joined = await this.handOver(target);
      if (joined) this.conversationEnded = watch.ended;
      return joined;
    } finally {
      if (!this.conversationEnded) watch.cancel();
    }
  }

  private async handOver(target: AsteriskLeg): Promise<boolean> {
    if (this.gone.aborted) return false;
    // The name becomes an argument of Bridge().
    const value = this.name.replace(/[,"()[\]\\]/g, '\\$&');
    if (!(await target.channel.command('setChannelVar', { variable: 'ivrd_caller', value }))) {
      return false;
    }
    this.leaving = target.leaving = true;
    await Promise.all([this.stopDeadMan(), target.stopDeadMan()]);
    const bridge = { context: 'ivrd-join', extension: 's', priority: 1 };
    if (await target.channel.command('continueInDialplan', bridge)) {
      target.end('released');
      // If Bridge() has not taken the caller by then, the target hung up on its way there.
      await realClock.sleep(JOIN_PATIENCE_MS, this.gone);
    }
    this.leaving = false;
    if (!this.gone.aborted) this.deadMan?.restart();
    return this.gone.reason === 'released';
  }

  private leaveFor(place: object): Promise<boolean> {
    return this.player.quietly(async () => {
      await this.stopDeadMan();
      return this.channel.command('continueInDialplan', place);
    });
  }

  /** The timer runs on in Asterisk until the dialplan undoes it. */
  private async stopDeadMan(): Promise<void> {
    this.deadMan?.check();
    await this.deadMan?.stop();
  }
}
