import assert from 'node:assert/strict';
import { parseEnv } from 'node:util';
import { parseSettings } from '../../src/cli/settings.js';
import { DEFAULT_LIMITS } from '../../src/common/limits.js';
import { read } from '../docs/pages.js';

describe('.env.example', () => {
  const example = read('.env.example');

  it('changes nothing as it is', () => {
    assert.deepEqual(Object.keys(parseEnv(example)), []);
  });

  it('has every setting, once', () => {
    const names = new Set<string>();
    parseSettings(new Proxy({}, { get: (_, name) => void names.add(String(name)) }), '/site');
    assert.deepEqual(example.match(/(?<=^#)\w+(?==)/gm)?.sort(), [...names].sort());
  });

  it('shows the defaults', () => {
    const uncommented = parseEnv(example.replace(/^#(?=\w+=)/gm, ''));
    assert.equal(uncommented.IVRD_ESL_DIAL, 'loopback/{number}/ivrd-out');
    const settingsOf = (environment: object) => {
      const settings = parseSettings({ ...environment }, '/site');
      return { ...settings, eslAllow: settings.eslAllow.rules };
    };
    // The details of mail and speech count only while those are on.
    const on = {
      IVRD_SMTP_URL: 'smtp://127.0.0.1',
      IVRD_MAIL_FROM: 'ivr@example.com',
      IVRD_TTS_ENGINE: 'flite',
    };
    assert.deepEqual(settingsOf(uncommented), settingsOf({}));
    assert.deepEqual(settingsOf({ ...uncommented, ...on }), settingsOf(on));
  });
});

describe('the systemd unit', () => {
  it('waits for the drain and the last rows', () => {
    const seconds = Number(/^TimeoutStopSec=(\d+)$/m.exec(read('examples/ivrd.service'))?.[1]);
    assert.ok(seconds * 1000 > DEFAULT_LIMITS.drainMs + 15_000);
  });
});
