import { randomUUID } from 'node:crypto';
import { withStop } from '../../common/signals.js';
import { SWITCH_PATIENCE_MS } from '../base-leg.js';
import type { EslEvent, EventSocket } from './event-socket.js';

/** For an argument of an API command, in which quotes group words. */
export function escape(text: string): string {
  return text.replace(/['\\]/g, '\\$&');
}

function applicationId(): string {
  return randomUUID().slice(0, 8);
}

/** The commands and events of one channel, on the socket that the caller and targets share. */
export class Channel {
  /** The call for which FreeSWITCH opened the socket. */
  ownsSocket = false;
  private taken = false;

  constructor(
    readonly socket: EventSocket,
    readonly uuid: string,
    private readonly gone: AbortSignal,
  ) {}

  /**
   * Runs an application, and resolves to its CHANNEL_EXECUTE_COMPLETE. After a hang-up there is
   * none, although FreeSWITCH still accepts the command. FreeSWITCH expands `${…}` in the argument,
   * so it may hold no text of a caller's or a script's. Turning that off for the channel would break
   * the site's own dialplan, should the call go back there.
   */
  execute(application: string, argument = '', expectedMs = 0): Promise<EslEvent | undefined> {
    return withStop([this.gone], async (signal, giveUp) => {
      if (signal.aborted) return undefined;
      const id = applicationId();
      const complete = this.expect(
        application,
        (event) => event.getHeader('Application-UUID') === id,
        { until: [signal], expectedMs },
      );
      const reply = await this.start(id, application, argument);
      if (reply.startsWith('-ERR')) giveUp();
      return complete;
    });
  }

  /** Resolves to true as soon as the target answers, while the application goes on running. */
  bridge(destination: string, target: Channel, expectedMs: number): Promise<boolean> {
    return withStop([this.gone], async (signal) => {
      const id = applicationId();
      const isAnswer = target.isEvent('CHANNEL_ANSWER');
      const outcome = this.expect(
        'bridge',
        (event) => isAnswer(event) || event.getHeader('Application-UUID') === id,
        { until: [signal], expectedMs },
      );
      await this.start(id, 'bridge', destination);
      const event = await outcome;
      return event !== undefined && isAnswer(event);
    });
  }

  /** Waits for an event that must come: without it, the switch counts as lost. */
  expect(
    what: string,
    matches: (event: EslEvent) => boolean,
    { until = [this.gone], expectedMs = 0 } = {},
  ): Promise<EslEvent | undefined> {
    return this.socket.events.next(matches, {
      until: [...until, this.socket.closed],
      timeoutMs: expectedMs + SWITCH_PATIENCE_MS,
      onTimeout: () => this.socket.fail(`"${what}" did not finish in time`),
    });
  }

  /** Matches this channel's events of one name. */
  isEvent(name: string): (event: EslEvent) => boolean {
    return (event) =>
      event.getHeader('Event-Name') === name && event.getHeader('Unique-ID') === this.uuid;
  }

  /** Unlike the `set` application, this expands nothing. An empty value unsets the variable. */
  setVariables(variables: Record<string, string>): Promise<string> {
    // The command is split twice, at ; and at =, and each pass takes one level of escapes.
    const pairs = Object.entries(variables).map(
      ([name, value]) => `${name}=${escape(escape(value))}`,
    );
    return this.socket.api(`uuid_setvar_multi ${this.uuid} ${pairs.join(';')}`);
  }

  /**
   * Goes ahead of the first thing that ivrd does with the channel; until then, the dialplan may
   * offer the call to another controller. ivrd decides what keys do: * would stop any playback.
   */
  takeControl(): void {
    if (this.taken) return;
    this.taken = true;
    void this.setVariables({ ivrd_taken: 'true', playback_terminators: 'none' });
  }

  kill(cause: string): Promise<string> {
    return this.socket.api(`uuid_kill ${this.uuid} ${cause}`);
  }

  /**
   * FreeSWITCH gives up the processor after each byte of a command's head, and reads its body at
   * once. On a busy switch each of those bytes is a wait, so the head is kept short.
   */
  private start(id: string, application: string, argument: string): Promise<string> {
    this.takeControl();
    const headers = {
      'call-command': 'execute',
      'execute-app-name': application,
      'Event-UUID': id,
      'event-lock': 'true',
    };
    const line = this.ownsSocket ? 'sendmsg' : `sendmsg ${this.uuid}`;
    return this.socket.command(line, headers, argument);
  }
}
