import { randomUUID } from 'node:crypto';
import { onAbort, withStop } from '../../common/signals.js';
import { BaseLeg } from '../base-leg.js';
import { deadManSeconds, type DeadMan } from '../dead-man.js';
import {
  DECLINED,
  type Audio,
  type AudioUrl,
  type DialRequest,
  type JoinOptions,
  type Leg,
  type Refusal,
} from '../leg.js';
import { repeatStop } from '../repeat-stop.js';
import { Channel } from './channel.js';
import { cancelCommand, deadManFor } from './dead-man.js';
import { bridge, originate } from './dial.js';
import type { EslEvent, EventSocket } from './event-socket.js';
import { sequenceOf, wasTakenAway } from './events.js';
import { record } from './record.js';
import { watchConversation } from './watch.js';

const KEY_TONE_MS = 100;
// send_dtmf completes at once; this is what a key really takes, with its gap.
const KEY_MS = 220;

export interface FreeSwitchOptions {
  dialTemplate: string;
  mediaDir: string;
  audioUrl?: AudioUrl;
}

export class FreeSwitchLeg extends BaseLeg implements Leg {
  private readonly channel: Channel;
  private hasMedia = false;
  private leaving = false;
  private arrival?: EslEvent;
  private target?: FreeSwitchLeg;
  private deadMan?: DeadMan;
  /** The switch connected this target to the caller by itself, at the answer. */
  private bridged = false;
  /** The variable whose command runs when this leg ends. */
  private hook = 'api_reporting_hook';

  constructor(
    private readonly socket: EventSocket,
    uuid: string,
    private readonly options: FreeSwitchOptions,
  ) {
    super(uuid);
    this.channel = new Channel(socket, uuid, this.gone);
    const unsubscribe = onAbort(socket.closed, () => this.end('switch-lost'));
    onAbort(this.gone, unsubscribe);
  }

  /** Makes this the caller's leg, which owns the socket. */
  accept(data: EslEvent): void {
    this.arrival = data;
    this.channel.ownsSocket = true;
    const state = data.getHeader('Answer-State');
    this.answered = state === 'answered';
    this.hasMedia = this.answered || state === 'early';
    // Leave the site's own hook in place.
    if (data.getHeader(`variable_${this.hook}`)) this.hook = 'api_hangup_hook';

    const seconds = deadManSeconds(data.getHeader('variable_ivrd_dead_man'));
    if (seconds) this.deadMan = deadManFor(this.socket, this.id, seconds);
    this.deadMan?.start();
    onAbort(this.gone, () => void this.deadMan?.stop());

    // A busy switch may still be delivering the end of the socket to the controller before us.
    const start = sequenceOf(data);
    this.socket.onEvent = (event) => {
      if (sequenceOf(event) >= start) this.receive(event);
    };
    this.socket.onDisconnectNotice = () => this.endByHangUp();
    // Not awaited, so that the call's first command goes with them. FreeSWITCH takes them in order,
    // and the filter is first: without one, every call's events would come.
    void this.socket.command(`filter Unique-ID ${this.id}`);
    void this.socket.command('event json CHANNEL_EXECUTE_COMPLETE DTMF CHANNEL_HANGUP');
    // Time to finish a recording or cancel a transfer after the hang-up.
    void this.socket.command('linger 10');
  }

  /** Call records list every key in digits_dialed, except for what this pattern matches. */
  hideKeys(): void {
    void this.channel.setVariables({ digits_dialed_filter: '.+' });
  }

  async progress(status: 180 | 183, withSdp: boolean): Promise<void> {
    if (this.hasMedia) return;
    if (status === 180 && !withSdp) {
      await this.channel.execute('ring_ready');
      return;
    }
    if (status === 180) await this.channel.setVariables({ early_use_180: 'true' });
    await this.channel.execute('pre_answer');
    this.hasMedia = true;
  }

  async answer(): Promise<void> {
    if (this.answered) return;
    this.answered = (await this.channel.execute('answer')) !== undefined;
    this.hasMedia = true;
  }

  /** One playback a file: FreeSWITCH's lists add silence and skip missing files without a word. */
  async play<T extends Audio>(playlist: T[], stop: AbortSignal): Promise<T[]> {
    const unplayable: T[] = [];
    for (const audio of playlist) {
      if (stop.aborted || this.gone.aborted) break;
      this.hasMedia = true;
      const url = this.options.audioUrl?.(audio);
      const file = url ? `http_cache://${url}` : audio.path;
      const playback = this.channel.execute('playback', file, audio.durationMs);
      // With `all`, a break would discard a playback that has not started, and its COMPLETE too.
      const complete = await repeatStop(playback, stop, () =>
        this.socket.api(`uuid_break ${this.id}`),
      );
      if (complete?.getHeader('Application-Response') === 'FILE NOT FOUND') unplayable.push(audio);
    }
    return unplayable;
  }

  async sendKey(key: string): Promise<void> {
    await this.progress(183, true);
    await this.channel.execute('send_dtmf', `${key}@${KEY_TONE_MS}`);
    // Not a timer: FreeSWITCH counts the gap between keys in the audio that it sends.
    await this.channel.execute('playback', `silence_stream://${KEY_MS}`, KEY_MS);
  }

  record(maxMs: number, stop: AbortSignal): Promise<Buffer> {
    this.channel.takeControl();
    return withStop([stop, this.gone], (signal) =>
      record(this.channel, this.options.mediaDir, { stop: signal, maxMs }),
    );
  }

  async dial(request: DialRequest, stop: AbortSignal): Promise<Leg | undefined> {
    const target = new FreeSwitchLeg(this.socket, randomUUID(), this.options);
    this.target = target;
    this.channel.takeControl();
    await Promise.all([
      this.socket.command(`filter Unique-ID ${target.id}`),
      this.socket.command('event json BACKGROUND_JOB CHANNEL_ANSWER CHANNEL_BRIDGE'),
      // Should ivrd die, the hook and the dialplan still drop the target.
      this.channel.setVariables({
        [this.hook]: `uuid_kill ${target.id} ORIGINATOR_CANCEL`,
        ivrd_target: target.id,
      }),
    ]);

    const connected = await withStop([stop, this.gone], async (signal) => {
      if (signal.aborted) return false;
      const dialling = {
        caller: this.channel,
        target: target.channel,
        template: this.options.dialTemplate,
        request,
        stop: signal,
      };
      const answered = await (request.earlyMedia ? bridge(dialling) : originate(dialling));
      return answered && !signal.aborted;
    });
    if (!connected) {
      await target.channel.kill('ORIGINATOR_CANCEL');
      target.end('released');
      return undefined;
    }
    target.answered = target.hasMedia = true;
    target.bridged = request.earlyMedia;
    if (target.bridged) this.answered = this.hasMedia = true;
    else target.channel.takeControl();
    return target;
  }

  async join(leg: Leg, { watch }: JoinOptions = {}): Promise<boolean> {
    const target = this.target;
    if (target !== leg) throw new Error('only the leg that was last dialled can be joined');
    // uuid_bridge drops both legs when the caller has no media.
    if (!target.bridged) await this.answer();
    if (this.gone.aborted || target.gone.aborted) return false;

    const ended = watch ? watchConversation(this.channel, target.channel) : undefined;
    // With socket_resume on, leaving would tear the bridge down.
    await this.channel.setVariables({ socket_resume: 'false', hangup_after_bridge: 'true' });
    // Sent together, so that no death of ivrd's comes between the two.
    this.cancelDeadMan();
    if (!target.bridged && !(await this.bridgeTo(target))) {
      if (!this.gone.aborted) this.deadMan?.restart();
      await this.channel.setVariables({ socket_resume: 'true', hangup_after_bridge: '' });
      return false;
    }
    await this.channel.setVariables({ [this.hook]: '', playback_terminators: '' });
    this.conversationEnded = ended;
    target.end('released');
    this.end('released');
    if (!watch) this.socket.close();
    return true;
  }

  async hangUp(refusal: Refusal = DECLINED): Promise<void> {
    if (this.gone.aborted) return;
    this.leaving = true;
    if (!this.answered) {
      const reason = (refusal.reason ?? '').replace(/[^\w .,!?()/-]/g, ' ');
      await this.channel.execute('respond', `${refusal.status} ${reason}`.trim());
    }
    // Also for a channel that is not SIP, and so ignores `respond`.
    if (!this.gone.aborted) await this.channel.kill('NORMAL_CLEARING');
    this.end('released');
  }

  giveBack(): Promise<void> {
    this.end('released');
    this.socket.close();
    return Promise.resolve();
  }

  private cancelDeadMan(): void {
    if (!this.deadMan) return;
    void this.socket.api(cancelCommand(this.id));
    void this.deadMan.stop();
  }

  private bridgeTo(target: FreeSwitchLeg): Promise<boolean> {
    return withStop([this.gone, target.gone], async (signal, giveUp) => {
      const bridged = this.channel.expect('uuid_bridge', this.channel.isEvent('CHANNEL_BRIDGE'), {
        until: [signal],
      });
      this.leaving = true;
      const reply = await this.socket.api(`uuid_bridge ${this.id} ${target.id}`);
      if (!reply.startsWith('+OK')) giveUp();
      const joined = (await bridged) !== undefined;
      this.leaving = joined;
      return joined;
    });
  }

  private receive(event: EslEvent): void {
    if (event.getHeader('Unique-ID') !== this.id) {
      this.target?.receive(event);
      return;
    }
    switch (event.getHeader('Event-Name')) {
      case 'DTMF':
        this.reportKey(event.getHeader('DTMF-Digit') ?? '');
        break;
      case 'CHANNEL_HANGUP':
        this.endByHangUp();
        break;
      case 'CHANNEL_EXECUTE_COMPLETE':
        if (!this.leaving && wasTakenAway(event, this.arrival)) this.letGo();
        break;
    }
  }

  private endByHangUp(): void {
    this.end(this.leaving ? 'released' : 'hung-up');
  }

  /** Something else took the channel, such as a SIP transfer. Closing must not disturb it. */
  private letGo(): void {
    if (this.gone.aborted) return;
    this.cancelDeadMan();
    void this.channel.setVariables({ socket_resume: 'false', playback_terminators: '' });
    this.end('hung-up');
  }
}
