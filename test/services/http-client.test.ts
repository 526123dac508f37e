import assert from 'node:assert/strict';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { UserError } from '../../src/common/errors.js';
import { freeTcpPort } from '../lab/ports.js';
import { until } from '../lab/until.js';
import { never, webLab } from './web-server.js';

describe('HttpClient', () => {
  const { newClient, serve } = webLab();
  const get = (url, more = {}) => ({ url, method: 'GET', headers: [], ...more });

  it('sends requests over one connection, and gives replies of any status', async () => {
    const server = await serve((out) => out.writeHead(404, { 'Set-Cookie': ['a', 'b'] }).end('é'));
    const client = newClient();
    const headers = [
      ['X-A', '1'],
      ['x-a', '日本'],
      ['Content-Length', '1'],
    ];
    const reply = await client.send(
      get(server.url, { method: 'delete', headers, body: 'ü' }),
      never,
    );
    await client.send(get(server.url, { headers: [['Host', 'site.test']] }), never);

    assert.deepEqual(
      [reply.status, reply.body, reply.headers['set-cookie']],
      [404, 'é', ['a', 'b']],
    );
    const [first, second] = server.requests;
    assert.deepEqual([first.method, first.body], ['DELETE', 'ü']);
    assert.equal(Buffer.from(first.headers['x-a'], 'latin1').toString(), '1, 日本');
    assert.deepEqual([second.clientPort, second.headers.host], [first.clientPort, 'site.test']);
  });

  it('reads and writes charsets', async () => {
    const shiftJis = Buffer.from('93fa967b', 'hex');
    const declaration = '<?xml version="1.0" encoding="Shift_JIS"?>';
    const replies = [
      ['text/plain; charset=Shift_JIS', shiftJis, '日本'],
      ['text/plain; charset="windows-1252"', Buffer.from([0x80]), '€'],
      ['text/plain; charset=iso-2022-jp', Buffer.from('\x1b$BF|K\\\x1b(B'), '日本'],
      ['text/plain; charset=iso-8859-1', Buffer.from('\uFEFF日本'), '日本'],
      ['text/plain', Buffer.from('\uFEFF日本', 'utf16le'), '日本'],
      ['text/xml', Buffer.concat([Buffer.from(declaration), shiftJis]), `${declaration}日本`],
    ];
    for (const [type, bytes, text] of replies) {
      const server = await serve((out) => out.writeHead(200, { 'Content-Type': type }).end(bytes));
      assert.equal((await newClient().send(get(server.url), never)).body, text);
    }
    const server = await serve((out) => out.end());
    const headers = [['Content-Type', 'text/plain; charset=Shift_JIS']];
    await newClient().send({ url: server.url, method: 'POST', headers, body: '日本' }, never);
    assert.deepEqual(server.requests[0].bytes, shiftJis);
  });

  it('decompresses, up to the limit', async () => {
    const codings = [
      ['gzip', gzipSync],
      ['br', brotliCompressSync],
      ['deflate', deflateSync],
      ['deflate', deflateRawSync],
    ];
    const client = newClient({ replyBytes: 1000 });
    for (const [coding, compress] of codings) {
      const server = await serve((out, { url }) => {
        out.writeHead(200, { 'Content-Encoding': coding });
        out.end(compress('x'.repeat(Number(url.slice(1)))));
      });
      assert.equal((await client.send(get(`${server.url}/1000`), never)).body, 'x'.repeat(1000));
      await assert.rejects(client.send(get(`${server.url}/1001`), never), /IVRD_LIMIT_REPLY_BYTES/);
    }
  });

  it('drops a reply as soon as it passes the limit', async () => {
    const server = await serve((out) => out.write('x'.repeat(2000)));
    await assert.rejects(newClient({ replyBytes: 1000 }).send(get(server.url), never), /too large/);
    await until('the connection to close', () => server.requests[0].closed);
  });

  it('times out before and during the reply', async () => {
    const server = await serve((out, { url }) => url === '/slow' && out.write('x'));
    const client = newClient({ requestMs: 50 });
    await assert.rejects(client.send(get(server.url), never), {
      kind: 'timeout',
      message: /IVRD_LIMIT_REQUEST_MS/,
    });
    await assert.rejects(client.send(get(`${server.url}/slow`, { timeoutMs: 80 }), never), {
      kind: 'timeout',
      message: /80 ms/,
    });
  });

  it('lets go when it is stopped or closed', async () => {
    const server = await serve((out) => out.write('x'));
    const client = newClient();
    const hangUp = new AbortController();
    const ends = [
      [hangUp.signal, () => hangUp.abort()],
      [never, () => client.close()],
    ];
    for (const [index, [signal, end]] of ends.entries()) {
      const sending = client.send(get(server.url), signal);
      await until('the request', () => server.requests.length > index);
      end();
      await assert.rejects(sending, { kind: 'other', message: /stopped/ });
      await until('the connection to close', () => server.requests[index].closed);
      await assert.rejects(client.send(get(server.url), signal), /stopped/);
    }
    assert.equal(server.requests.length, 2);
  });

  it('names the host and the cause, but no password or query', async () => {
    const server = await serve((out) => out.end());
    await assert.rejects(
      newClient().send(get(`https://${server.host}`), never),
      /no TLS connection/,
    );
    const host = `127.0.0.1:${await freeTcpPort()}`;
    await assert.rejects(newClient().send(get(`http://me:secret@${host}/?key=secret`), never), {
      kind: 'connect',
      message: `The request to ${host} failed: the connection was refused`,
    });
  });

  it('fails on a reply that is cut short or switches protocols', async () => {
    const cut = await serve((out) => out.write('x', () => out.destroy()));
    await assert.rejects(newClient().send(get(cut.url), never), /closed before the reply/);
    const switching = await serve((out) =>
      out.writeHead(101, { Connection: 'upgrade', Upgrade: 'x' }).end(),
    );
    await assert.rejects(newClient().send(get(switching.url), never), { kind: 'other' });
  });

  it('repeats a GET, but not a POST, when a kept connection turns out dead', async () => {
    const server = await serve((out) =>
      server.requests.length % 2 ? out.end('ok') : out.destroy(),
    );
    const client = newClient();
    await client.send(get(server.url), never);
    assert.equal((await client.send(get(server.url), never)).body, 'ok');
    await assert.rejects(client.send(get(server.url, { method: 'POST' }), never), /closed before/);
  });

  it('keeps credentials within their origin on redirects', async () => {
    const other = await serve((out) => out.end('there'));
    const home = await serve((out, { url }) => {
      if (url === '/') out.writeHead(307, { Location: '/next' }).end();
      else out.writeHead(302, { Location: other.url }).end();
    });
    const headers = [
      ['X-Api-Key', 'k'],
      ['Cookie', 'c'],
    ];
    const request = { url: `http://me:p%40ss@${home.host}/`, method: 'POST', headers, body: 'b' };
    const reply = await newClient().send(request, never);

    const seen = [...home.requests, ...other.requests].map(({ method, body, headers }) => [
      method,
      body,
      headers.authorization,
      headers['x-api-key'],
      headers.cookie,
    ]);
    const atHome = ['POST', 'b', `Basic ${btoa('me:p@ss')}`, 'k', 'c'];
    assert.deepEqual(seen, [atHome, atHome, ['GET', '', undefined, undefined, undefined]]);
    assert.deepEqual([reply.url, reply.body], [`${other.url}/`, 'there']);
    assert.equal(
      (await newClient().send({ ...request, followRedirects: false }, never)).status,
      307,
    );
  });

  it('refuses endless redirects, other schemes and malformed requests', async () => {
    const server = await serve((out, { url }) =>
      out.writeHead(302, { Location: url === '/' ? '/' : `ftp://${server.host}/` }).end(),
    );
    const client = newClient();
    await assert.rejects(client.send(get(server.url), never), /more than 10 times/);
    await assert.rejects(client.send(get(`${server.url}/ftp`), never), /other than http/);
    const sent = server.requests.length;
    const mistakes = [
      { url: `ftp://${server.host}/` },
      { url: '' },
      { method: 'GET /' },
      { headers: [['A', 'b\r\nC: d']] },
      { headers: [['A b', 'c']] },
    ];
    for (const mistake of mistakes) {
      await assert.rejects(client.send(get(server.url, mistake), never), UserError);
    }
    assert.equal(server.requests.length, sent);
  });
});
