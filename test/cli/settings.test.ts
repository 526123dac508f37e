import assert from 'node:assert/strict';
import { parseSettings } from '../../src/cli/settings.js';

describe('settings', () => {
  it('has the documented defaults', () => {
    const { eslAllow, limits, ...settings } = parseSettings({ IVRD_DATA_DIR: ' ' }, '/site');
    const expected = {
      databaseUrl: undefined,
      dataDir: '/site/data',
      soundsDir: '/site/sounds',
      fileRoots: [],
      eslListen: { host: '127.0.0.1', port: 8084 },
      eslDial: 'loopback/{number}/ivrd-out',
      ariUrls: [],
      ariApp: 'ivrd',
      ariDial: 'Local/{number}@ivrd-out',
      logLevel: 'info',
      unknown: [],
    };
    assert.deepEqual(settings, { ...settings, ...expected });
    assert.deepEqual([eslAllow.check('127.0.0.1'), eslAllow.check('192.0.2.1')], [true, false]);
    assert.deepEqual([limits.calls, limits.scriptBusyMs], [2000, 2000]);
  });

  it('reads lists, addresses and limits', () => {
    const settings = parseSettings(
      {
        IVRD_FILE_ROOTS: '/a, b:/c d',
        IVRD_ESL_LISTEN: '[::]:9000',
        IVRD_ESL_ALLOW: '192.0.2.0/24, 2001:db8::1',
        IVRD_ARI_URL: 'http://u:p%40@one:8088, https://u:p@two:8089/ari',
        IVRD_LIMIT_CALLS: '5',
        IVRD_ESL_LISTN: 'x',
      },
      '/site',
    );
    assert.deepEqual(settings.fileRoots, ['/a', '/site/b', '/c d']);
    assert.deepEqual(settings.eslListen, { host: '::', port: 9000 });
    assert.ok(settings.eslAllow.check('::ffff:192.0.2.7', 'ipv6'));
    assert.ok(!settings.eslAllow.check('127.0.0.1'));
    assert.deepEqual(
      settings.ariUrls.map(({ host }) => host),
      ['one:8088', 'two:8089'],
    );
    assert.deepEqual([settings.limits.calls, settings.unknown], [5, ['IVRD_ESL_LISTN']]);
  });

  const mistakes = [
    ['IVRD_DATABASE_URL', 'postgres://u:hunter2@host/db'],
    ['IVRD_DATA_DIR', 'a@@b'],
    ['IVRD_ESL_LISTEN', 'localhost'],
    ['IVRD_ESL_LISTEN', '127.0.0.1:99999'],
    ['IVRD_ESL_ALLOW', '10.0.0.0/33'],
    ['IVRD_ESL_DIAL', 'sofia/gateway/trunk'],
    ['IVRD_ARI_URL', 'u:hunter2@host:8088'],
    ['IVRD_ARI_URL', 'http://host:8088'],
    ['IVRD_ARI_URL', 'http://u:hunter2%@host:8088'],
    ['IVRD_ARI_APP', 'a,b'],
    ['IVRD_LOG_LEVEL', 'loud'],
    ['IVRD_LIMIT_CALLS', '-1'],
  ];
  for (const [name, value] of mistakes) {
    it(`names the mistake in ${name}=${value}`, () => {
      assert.throws(
        () => parseSettings({ [name]: value }, '/site'),
        ({ message }) => message.startsWith(`${name} `) && !message.includes('hunter2'),
      );
    });
  }
});
