// What a block takes for granted, and what its call must do.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { PACKAGE_ROOT } from '../../../src/common/package-root.js';
import { bankWsdl } from '../../lab/soap-server.js';
import { toneWav } from '../../lab/tones.js';
import type { Where } from './blocks.js';

export interface Givens {
  /** Files that the reader is assumed to have. */
  files?: Record<string, string | Uint8Array>;
  /** A program without which the block is skipped. */
  program?: string;
  /** Keys of the call test that runs the block. By default the call must end with no error. */
  call?: object;
  /** The block holds properties of this module; with `property`, the value of that one. */
  module?: { type: string; property?: string; others?: Record<string, string> };
}

const SOUND = toneWav(400, 200);
const MP3 = readFileSync(join(PACKAGE_ROOT, 'test/fixtures/sounds/mono-16k.mp3'));
const NOTE = 'function main(ivr) { ivr.play("{welcome}"); }';
const FLOW = JSON.stringify({ start: 'end', modules: { end: { type: 'Disconnect' } } });
const ARCHIVE = zipSync({
  'flows/@flow_shop%24%4Dain.txt': strToU8(
    JSON.stringify({
      name: 'shop$Main',
      start: 'end',
      modules: { end: { name: 'end', type: '@IVR$Disconnect', params: {}, next: [] } },
    }),
  ),
});
const EXPORTS = { 'menu.js': NOTE, 'main.json': FLOW, 'from-brekeke.bivr': ARCHIVE };
const BANK = 'http://bank.example/service';
const TRANSFERS = [{ press: '101#' }, { transfer: '101' }, { end: 'transferred' }];

export const GIVENS: (Where & Givens)[] = [
  {
    page: 'README.md',
    has: '// menu.js',
    call: {
      steps: [
        { press: '101#' },
        { transfer: '101', target: 'is busy' },
        'stay silent',
        'stay silent',
        { hear: 'voicemail/leave' },
        { press: '#' },
        { record: '100/' },
      ],
    },
  },
  { page: 'docs/brekeke.md', has: 'ivrd import', files: EXPORTS },
  {
    page: 'docs/business-hours.md',
    has: 'timezone',
    module: { type: 'Business Hours' },
    call: { now: '2026-11-26T10:00-05:00', steps: [{ reach: 'block', result: 'holiday' }] },
  },
  {
    page: 'docs/databases.md',
    has: 'getDb',
    call: { sql: [{ values: ['5550100'], rows: [{ name: 'Ann' }] }], steps: [{ log: 'Ann' }] },
  },
  {
    page: 'docs/flows.md',
    has: '"start": "menu"',
    files: { 'sounds/menu.wav': SOUND },
    call: { steps: [{ press: '1' }, { transfer: '101' }, { end: 'transferred' }] },
  },
  {
    page: 'docs/flows.md',
    has: '"modifyConditions"',
    module: { type: 'Manual$Block', others: { code: '42' } },
    call: { steps: [{ reach: 'block', result: 'known' }] },
  },
  { page: 'docs/import-export.md', has: 'ivrd import', files: EXPORTS },
  {
    page: 'docs/java.md',
    has: 'HttpRequest',
    call: { http: [{ url: '/customers/1', reply: { name: 'Ann' } }] },
  },
  { page: 'docs/playlists.md', has: 'greeting.ul', files: { 'sounds/greeting.ul': SOUND } },
  { page: 'docs/scripting.md', has: 'ivr.transfer', call: { steps: TRANSFERS } },
  {
    page: 'docs/scripting.md',
    has: 'playAndInputSecret',
    files: { 'sounds/enter-pin.wav': SOUND },
    call: { steps: [{ press: '739184' }, { log: 'PIN ***' }, { end: 'completed' }] },
  },
  { page: 'docs/speech.md', has: '{tts:', program: 'espeak-ng' },
  { page: 'docs/tables.md', has: 'hello.js', files: { 'hello.js': NOTE } },
  {
    page: 'docs/web-app.md',
    has: 'welcome.mp3',
    files: { 'welcome.mp3': MP3 },
  },
  {
    page: 'docs/web-requests.md',
    has: 'result_path',
    module: { type: 'HTTP Request' },
    call: {
      http: [
        { url: '/customers/42?pin=42', reply: { customer: { orders: [{ status: 'sent' }] } } },
      ],
      steps: [{ reach: 'block', result: 'sent' }],
    },
  },
  {
    page: 'docs/web-requests.md',
    has: 'customer.@type',
    module: {
      type: 'SOAP',
      property: 'parameters',
      others: { wsdl: `${BANK}?wsdl`, operation: 'GetAccount' },
    },
    call: {
      http: [{ url: '?wsdl', reply: bankWsdl(BANK, '1.1') }],
      soap: [{ sends: 'type="retail"...>42<...>A1<...>B2<', result: 'done' }],
    },
  },
  {
    page: 'docs/web-requests.md',
    has: 's:Envelope',
    module: { type: 'SOAP', property: 'envelope', others: { url: BANK } },
    call: { soap: [{ sends: '<id>42</id>', result: 'done' }] },
  },
];
