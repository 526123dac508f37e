import type { ConversationEnd } from '../leg.js';
import type { Ari } from './ari.js';
import { ifStillThere, type Channel } from './channel.js';

interface Party {
  name: string;
  channel: Channel;
}

export interface Watch {
  ended: Promise<ConversationEnd>;
  cancel(): void;
}

/** Such a channel is also destroyed when it takes itself out of a conversation that goes on. */
function isLocal({ name }: Party): boolean {
  return name.startsWith('Local/');
}

/** Follows joined conversations, whose channels have left Stasis, to their end. */
export class Conversations {
  private readonly byChannel = new Map<string, (end: ConversationEnd) => void>();

  constructor(
    private readonly ari: Ari,
    private readonly applicationName: string,
  ) {}

  get watchedChannels(): number {
    return this.byChannel.size;
  }

  /** Call it before the join, while neither channel is playing. */
  async watch(caller: Party, target: Party): Promise<Watch> {
    const ids = (isLocal(target) ? [caller] : [caller, target]).map(({ channel }) => channel.id);
    let settle!: (end: ConversationEnd) => void;
    const ended = new Promise<ConversationEnd>((resolve) => {
      settle = (end): void => {
        for (const id of ids) this.byChannel.delete(id);
        resolve(end);
      };
    });
    for (const id of ids) this.byChannel.set(id, settle);

    try {
      // Asterisk leaves a Local channel in the call while something listens to its audio.
      const listener = { variable: 'TALK_DETECT(set)', value: '' };
      if (isLocal(caller)) await ifStillThere(caller.channel.command('setChannelVar', listener));
      const { applicationName } = this;
      const eventSource = ids.map((id) => `channel:${id}`).join();
      await this.ari.request('applications', 'subscribe', { applicationName, eventSource });
    } catch {
      settle('unknown');
    }
    return { ended, cancel: () => settle('unknown') };
  }

  channelDestroyed(id: string): void {
    this.byChannel.get(id)?.('ended');
  }

  loseAll(): void {
    for (const settle of this.byChannel.values()) settle('unknown');
  }
}
