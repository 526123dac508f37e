import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { parseSettings } from '../../src/cli/settings.js';
import { Site } from '../calls/stage/site.js';
import { until } from '../lab/until.js';

describe('IVRD_ESL_URL', () => {
  it('logs a wrong password once, and keeps trying', async () => {
    const logins: string[] = [];
    const server = createServer((socket) => {
      socket.on('error', () => undefined);
      socket.write('Content-Type: auth/request\n\n');
      socket.once('data', (login) => {
        logins.push(login.toString().trim());
        socket.end('Content-Type: command/reply\nReply-Text: -ERR invalid\n\n');
      });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    const site = new Site();
    try {
      await site.start({ IVRD_ESL_URL: `esl://:a%40b@${address}` });
      await until('three logins', () => logins.length >= 3);
    } finally {
      await site.remove();
      server.close();
    }
    assert.equal(logins[0], 'auth a@b');
    assert.deepEqual(
      site.log.filter(({ level }) => level === 'error').map(({ message }) => message),
      [`cannot connect to FreeSWITCH at ${address}: it refused the password in IVRD_ESL_URL`],
    );
  });

  it('is refused without its password being repeated', () => {
    const wrong = ['http://:secret@pbx', 'esl://secret@pbx', 'esl://:secret%0A@pbx', 'secret'];
    for (const url of wrong) {
      assert.throws(
        () => parseSettings({ IVRD_ESL_URL: url }, '/'),
        ({ message }) => message.startsWith('IVRD_ESL_URL must look') && !/secret/.test(message),
      );
    }
  });
});
