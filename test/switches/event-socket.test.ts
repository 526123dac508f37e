import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import fc from 'fast-check';
import { EventSocket } from '../../src/switches/freeswitch/event-socket.js';
import { Frame, JsonEvent } from '../../src/switches/freeswitch/frames.js';
import { Site } from '../calls/stage/site.js';
import { until } from '../lab/until.js';
import { readConversations } from './conversations.js';

const { frames } = readConversations().find(({ name }) => name === 'latin-1-name') ?? {
  frames: [],
};
const CHANNEL_DATA = frames[1].text;

describe("the faults of modesl's connection", () => {
  let peer: Socket;
  let written: string;
  let socket: EventSocket;

  beforeEach(async () => {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    peer = connect((server.address() as AddressInfo).port, '127.0.0.1');
    written = '';
    peer.on('data', (bytes) => (written += bytes));
    socket = new EventSocket((await once(server, 'connection'))[0]);
    server.close();
    peer.write(CHANNEL_DATA, 'latin1');
  });
  afterEach(() => {
    socket.close();
    peer.destroy();
  });

  it('reads a Latin-1 name', async () => {
    assert.equal((await socket.connected)?.getHeader('Caller-Caller-ID-Name'), 'Renée');
  });

  it('does not subscribe by itself', async () => {
    await socket.connected;
    void socket.api('status');
    await until('the command', () => written.endsWith('status\n\n'));
    assert.equal(written, 'connect\n\napi status\n\n');
  });

  it('settles what is waiting, and what comes later, when the peer resets', async () => {
    await socket.connected;
    const waiting = [socket.api('status'), socket.command('linger')];
    peer.resetAndDestroy();
    for (const reply of await Promise.all(waiting)) assert.match(reply, /^-ERR/);
    assert.ok(socket.closed.aborted);
    assert.match(await socket.api('status'), /^-ERR/);
  });

  it('refuses a line break anywhere in a command', async () => {
    await socket.connected;
    assert.throws(() => socket.api('echo a\n\napi shutdown'), /line break/);
    assert.throws(() => socket.command('sendmsg', { 'execute-app-arg': 'a\rb' }), /line break/);
    assert.throws(() => socket.command('sendmsg', {}, 'a\nb'), /line break/);
    assert.throws(() => socket.command('filter \0'), /line break/);
  });

  it("gives a body's length in bytes", async () => {
    await socket.connected;
    void socket.command('sendmsg', { loops: '1' }, '/山.wav');
    await until('the command', () => written.endsWith('.wav'));
    const head = 'sendmsg\nloops:1\ncontent-type:text/plain\ncontent-length:8';
    assert.equal(written, `connect\n\n${head}\n\n/山.wav`);
  });

  it("survives an exception in ivrd's own listener", async () => {
    await socket.connected;
    socket.onEvent = () => assert.fail('a bug');
    peer.write('Content-Length: 2\nContent-Type: text/event-json\n\n{}');
    await until('the socket to close', () => socket.closed.aborted);
    assert.equal(socket.fault, 'a bug');
  });

  it('decodes UTF-8, and leaves a stray percent sign', () => {
    const frame = new Frame('Content-Type: x\nName: %E5%B1%B1%20100% a: 10%AB');
    assert.equal(frame.getHeader('Name'), '山 100% a: 10«');
  });

  it("reads an event as JSON.parse does, whatever a caller's text holds", () => {
    const pieces = fc.constantFrom('"', '\\', ':', ',', '\n', 'Key', '"Key":"forged"', '山');
    const text = fc.array(pieces).map((list) => list.join(''));
    const readsAlike = fc.property(fc.dictionary(text, text), (headers) => {
      const event = new JsonEvent(JSON.stringify(headers));
      assert.equal(event.getHeader('Key'), headers.Key ?? null);
    });
    fc.assert(readsAlike, { seed: 1, numRuns: 2000 });
  });

  it('sends the commands of a turn even if the socket is closed in that turn', async () => {
    await socket.connected;
    void socket.api('one');
    void socket.api('two');
    socket.close();
    await once(peer, 'end');
    assert.equal(written, 'connect\n\napi one\n\napi two\n\n');
  });
});

describe('connections that are no calls', () => {
  let site: Site;
  before(async () => {
    site = new Site();
    await site.start({ IVRD_ESL_ALLOW: '127.0.0.1' });
  });
  after(() => site.remove());

  async function logAfter(bytes: Buffer | string, localAddress = '127.0.0.1') {
    site.log.length = 0;
    const peer = connect({ port: site.service.eslPort, host: '127.0.0.1', localAddress });
    peer.on('error', () => {});
    peer.resume().end(bytes);
    await new Promise((resolve) => peer.on('close', resolve));
    await until('the socket to go', () => site.leftovers().sockets === 0);
    return site.log.map(({ message }) => message);
  }

  const garbage = {
    'an HTTP request': 'GET / HTTP/1.1\r\nHost: x\r\n\r\n',
    'binary bytes': Buffer.from('16030100ff0a0a25e925', 'hex'),
    'a negative length': 'Content-Type: api/response\nContent-Length: -5\n\nabcdefgh',
    'a huge length': 'Content-Type: api/response\nContent-Length: 99999999999\n\n',
    'broken JSON': 'Content-Type: text/event-json\nContent-Length: 3\n\n{{{',
    'JSON that is no event': 'Content-Type: text/event-json\nContent-Length: 4\n\nnull',
    'broken XML': 'Content-Type: text/event-xml\nContent-Length: 3\n\n<a<',
    'a reply without channel data': 'Content-Type: command/reply\nReply-Text: +OK\n\n',
    'a frame without end': 'x'.repeat(3 * 1024 * 1024),
  };
  for (const [name, bytes] of Object.entries(garbage)) {
    it(`logs one line for ${name}`, async () => {
      const log = await logAfter(bytes);
      assert.equal(log.length, 1);
      assert.match(log[0], /from 127\.0\.0\.1 that is not a FreeSWITCH call: \w/);
    });
  }

  it('logs nothing for a port check', async () => {
    assert.deepEqual(await logAfter(''), []);
  });

  it('says when the dialplan lacks "async full"', async () => {
    const log = await logAfter(CHANNEL_DATA.replace('Control: full', 'Control: single-channel'));
    assert.match(log.join(), /"async full"/);
  });

  it('refuses an address that is not allowed', async () => {
    assert.deepEqual(await logAfter(CHANNEL_DATA, '127.0.0.2'), [
      'refused a connection from 127.0.0.2, which is not in IVRD_ESL_ALLOW',
    ]);
  });
});
