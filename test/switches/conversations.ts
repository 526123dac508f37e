import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FreeSwitchExchange } from '../calls/stage/real-exchanges.js';
import type { Stage } from '../calls/stage/stage.js';
import { editFrame, FrameSplitter } from './frames.js';

const FOLDER = fileURLToPath(new URL('../fixtures/freeswitch/', import.meta.url));

/** Stands for the site's folder in a recorded conversation. */
export const SITE = '/srv/ivrd';

/** The folder's name has a quote, which some commands escape. */
export function anonymous(text: string, siteFolder: string) {
  return text.replace(/\\+'/g, "'").replaceAll(siteFolder, SITE);
}

/** The scenarios whose first call is kept, by the name of its file. */
const KEPT: Record<string, string> = {
  'menu-with-barge-in': 'ends an input at the terminator, which it removes or keeps',
  'early-media-refused':
    'sends 183 with SDP for response18x(183, true), and takes keys in early media',
  'ringing-with-sdp': 'sends 180 with SDP',
  'lost-breaks': 'stops prompts that have only just started',
  'playlist-with-dtmf': 'sends the digits of a playlist as DTMF before it goes on',
  'hang-up-while-recording': 'lets the script finish after a hang-up during record',
  'attended-transfer': 'talks to the target while the caller holds, then joins them at dropcall',
  'transfer-refused': 'gives false for busy, declined and unknown numbers, and can then succeed',
  'transfer-unanswered':
    'stops ringing at the timeout, and does not take early media for an answer',
  'transfer-with-early-media': 'passes early media in a blind transfer of type 2 (auto_answer 0)',
  'target-hangs-up': 'keeps the caller on hold when the target hangs up, until cancelTransfer',
  'hang-up-while-ringing':
    'lets the script finish after a hang-up during an attended transfer that rings',
  'line-breaks-in-number': "keeps line breaks, quotes and commas out of the caller's text",
  'latin-1-name': 'takes calls with names in Latin-1, in Shift-JIS and with percent signs',
};

export interface Frame {
  from: 'switch' | 'ivrd';
  text: string;
}

export interface Conversation {
  name: string;
  version: string;
  extension: Record<string, string>;
  source: string;
  /** What the script reported, and how the call ended, on the real switch. */
  said: unknown[];
  outcome: string;
  frames: Frame[];
}

export function readConversations(): Conversation[] {
  return readdirSync(FOLDER).map((file) => JSON.parse(readFileSync(join(FOLDER, file), 'utf8')));
}

/** After each scenario in `KEPT` that has passed on the real switch, writes what was said. */
export function keepConversations(stage: Stage<FreeSwitchExchange>) {
  afterEach(async function () {
    const name = Object.keys(KEPT).find((key) => KEPT[key] === this.currentTest?.title);
    if (!name || this.currentTest?.state !== 'passed') return;

    const { site, exchange } = stage;
    await site.service.store.flush();
    const calls = site.endedCalls(stage.number);
    const chunks = exchange.relay.conversations.at(-calls.length) ?? [];
    const scrub = (text: string) =>
      anonymous(text, site.folder).replace(
        new RegExp(`(Hostname|Switchname)(: |":")${hostname()}`, 'g'),
        '$1$2pbx',
      );
    const splitters = { switch: new FrameSplitter(), ivrd: new FrameSplitter() };
    const frames = chunks.flatMap(({ fromClient, bytes }) => {
      const from = fromClient ? 'switch' : 'ivrd';
      return splitters[from].push(bytes).map((text) => ({ from, text: editFrame(text, scrub) }));
    });

    const columns = 'number, type, note, function_name, auto_answer';
    const [extension] = site.select(
      `SELECT ${columns} FROM extensions WHERE number = ?`,
      stage.number,
    );
    const [{ source }] = site.select('SELECT source FROM notes WHERE name = ?', extension.note);
    const { said, outcome } = calls[0];
    const { version } = exchange.switch;
    const conversation = { name, version, extension, source, said, outcome, frames };
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(join(FOLDER, `${name}.json`), `${JSON.stringify(conversation, null, 1)}\n`);
  });
}
