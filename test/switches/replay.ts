import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { anonymous, SITE, type Frame } from './conversations.js';
import { editFrame, FrameSplitter } from './frames.js';

/** Also the short ones of applications. */
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?<=-UUID\W+)[\da-f]{8}\b/g;
const REPLY = /^Content-Type: (command\/reply|api\/response)$/m;
/** How often ivrd repeats a stop depends on timing. */
const STOP = /^api uuid_(break|kill) /;

interface Exchange {
  command: string;
  reply?: string;
  heard: boolean;
}

/**
 * Plays FreeSWITCH's side of a recorded conversation. Each command must be one that was recorded,
 * and gets its recorded reply; an event is sent once all the commands before it have come.
 */
export class Replay {
  /** Commands that the real switch never saw. */
  readonly unexpected: string[] = [];
  private readonly steps: (Exchange | string)[] = [];
  /** Ids that ivrd chose in the recording, and those that it has chosen now. */
  private readonly ids = new Map<string, string>();
  private next = 0;
  private socket!: Socket;

  constructor(
    frames: Frame[],
    private readonly siteFolder: string,
  ) {
    const unanswered: Exchange[] = [];
    for (const { from, text } of frames) {
      if (from === 'ivrd') {
        const exchange = { command: text, heard: this.isRepeat(text) };
        unanswered.push(exchange);
        this.steps.push(exchange);
      } else if (REPLY.test(text)) {
        (unanswered.shift() as Exchange).reply = text;
      } else {
        this.steps.push(text);
      }
    }
  }

  /** Recorded commands that ivrd has not sent. */
  get missing() {
    return this.exchanges.filter(({ heard }) => !heard).map(({ command }) => command);
  }

  /** Resolves when ivrd closes the connection. */
  async run(port: number) {
    const splitter = new FrameSplitter();
    this.socket = connect({ port, host: '127.0.0.1', noDelay: true });
    this.socket.on('error', () => {});
    this.socket.on('data', (bytes) => splitter.push(bytes).forEach((text) => this.hear(text)));
    await once(this.socket, 'close').catch(() => {});
  }

  private get exchanges() {
    return this.steps.filter((step) => typeof step !== 'string');
  }

  /** A stop that repeats the one before it, with no other command between. */
  private isRepeat(command: string) {
    return STOP.test(command) && this.exchanges.at(-1)?.command === command;
  }

  private hear(text: string) {
    const command = editFrame(text, (whole) => anonymous(whole, this.siteFolder));
    const fits = (exchange: Exchange) => this.fits(exchange.command, command);
    const due = this.exchanges.find(({ heard }) => !heard);
    const exchange = STOP.test(command)
      ? [due, ...this.exchanges].find((candidate) => candidate && fits(candidate))
      : this.exchanges.find((candidate) => !candidate.heard && fits(candidate));
    if (!exchange) {
      this.unexpected.push(command);
      this.socket.destroy();
      return;
    }
    const ids = command.match(UUID) ?? [];
    exchange.command.match(UUID)?.forEach((id, index) => this.ids.set(id, ids[index]));
    if (!STOP.test(command) || exchange === due) exchange.heard = true;

    const file = /^api uuid_record \S+ start '(.*)' /.exec(command)?.[1];
    if (file) writeFileSync(file.replace(SITE, this.siteFolder), Buffer.alloc(8000));
    if (exchange.reply) this.send(exchange.reply);
    this.sendDueEvents();
  }

  private fits(recorded: string, command: string) {
    const ids = command.match(UUID) ?? [];
    const sameIds = (recorded.match(UUID) ?? []).every(
      (id, index) => (this.ids.get(id) ?? ids[index]) === ids[index],
    );
    return sameIds && recorded.replace(UUID, '') === command.replace(UUID, '');
  }

  private sendDueEvents() {
    for (; this.next < this.steps.length; this.next++) {
      const step = this.steps[this.next];
      if (typeof step === 'string') this.send(step);
      else if (!step.heard) return;
    }
  }

  private send(frame: string) {
    const text = editFrame(frame, (recorded) =>
      recorded
        .replace(UUID, (id) => this.ids.get(id) ?? id)
        .replaceAll(SITE, () => this.siteFolder),
    );
    this.socket.write(text, 'latin1');
  }
}
