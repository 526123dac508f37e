import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { AriHttp } from '../../src/switches/asterisk/http.js';

describe('an ARI request whose connection is cut', () => {
  type Reply = 'cut' | 'cut in the body' | 'whole';

  /** What the request gave, and how often it was sent. */
  async function sendAgainst(replies: Reply[]) {
    let requests = 0;
    const server = createServer((request, response) => {
      const reply = replies[requests++];
      if (reply === 'whole') response.end('done');
      else if (reply === 'cut') request.socket.resetAndDestroy();
      else response.write('do', () => request.socket.end());
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const http = new AriHttp(new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}`));
    const result = await http.send({ method: 'POST', path: '/' }).then(String, () => 'error');
    http.close();
    server.close();
    return [result, requests];
  }

  it('is sent once more, and only once', async () => {
    assert.deepEqual(await sendAgainst(['cut', 'whole']), ['done', 2]);
    assert.deepEqual(await sendAgainst(['cut', 'cut', 'whole']), ['error', 2]);
  });

  it('is not sent again once Asterisk has begun to reply', async () => {
    assert.deepEqual(await sendAgainst(['cut in the body', 'whole']), ['error', 1]);
  });
});
