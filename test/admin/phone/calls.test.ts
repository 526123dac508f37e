import assert from 'node:assert/strict';
import { Phone } from '../../../src/admin/phone/phone.js';
import { createTheatre } from '../../../src/cli/rehearse.js';
import { NO_LOG } from '../../../src/common/log.js';
import { parseSettings } from '../../../src/cli/settings.js';
import { addFlow, addScript } from '../../call-tests/lab.js';
import { until } from '../../lab/until.js';
import { WebSite } from '../lab.js';
import { dial, draftOf } from './dialler.js';

const WAITING = 'while (ivr.connected()) ivr.playAndInput("", 1, 600000, "#");';
const MENU = draftOf('menu', {
  ask: {
    type: 'DTMF Input',
    properties: { prompt: '{long}', timeout: '600000', secret: 'yes' },
    next: 'ring',
  },
  ring: { type: 'Call Transfer', properties: { number: '101', timeout: '600000' }, next: 'again' },
  again: { type: 'Call Transfer', properties: { number: '102', timeout: '600000' } },
});

describe("the phone's API", () => {
  let site: WebSite;
  before(async () => {
    site = await WebSite.open();
    site.dropPrompt('long.wav', 800, 60_000);
  });
  after(() => site.remove());

  it('calls a draft in place of the live flow, and leaves no trace', async () => {
    await addFlow(site, 'menu', { live: { type: 'Disconnect' } });
    const call = await dial(site.api, MENU);
    await call.next('enter', { name: 'ask' });
    await call.next('sound');
    await call.act('press', { keys: '864213#' });
    await call.next('quiet', { cut: true });
    await call.next('sound', { loop: true });
    await call.act('ring-out');
    await call.next('module', { name: 'ring', result: 'false' });
    await call.next('ring', { number: '102' });
    await call.act('pick-up');

    assert.equal(await call.end(), 'transferred');
    assert.equal(await call.act('press', { keys: '1' }), false);
    assert.doesNotMatch(JSON.stringify(call.moments), /864213|\.wav/);
    assert.deepEqual(site.select('SELECT * FROM calls'), []);
    assert.match(site.service.store.definitions.flow('-', 'menu')?.definition ?? '', /live/);
  });

  it('calls an extension as a chosen caller and time, and skips a wait', async () => {
    const number = await addScript(
      site,
      'ivr.playAndInput("", 1, 3600000, "#"); log.info(ivr.getOtherNumber() + new Date().toISOString());',
    );
    const call = await dial(site.api, {
      call: number,
      from: '007',
      now: '2030-01-01T09:00:00+09:00',
    });
    await call.next('ask', { wait: 'input' });
    assert.equal(await call.act('pick-up'), false);
    await call.act('skip');
    assert.match((await call.next('log')).message, /^0072030-01-01T01:00/);
  });

  it("gives only the call's own sounds, and only to whoever made it", async () => {
    const call = await dial(site.api, MENU);
    const { sound } = await call.next('sound');
    const { headers, body } = await site.api.send('GET', `${call.route}/sounds/${sound}`);
    assert.equal(headers.get('content-type'), 'audio/wav');
    assert.equal(Math.floor(body.length / 16_000), 60);
    assert.equal((await site.api.send('GET', `${call.route}/sounds/${sound + 1}`)).status, 404);
    assert.equal((await site.api.send('GET', `${call.route}/sounds/long.wav`)).status, 400);

    const colleague = await site.addAccount('colleague');
    const viewer = await site.addAccount('viewer', { role: 'viewer' });
    for (const path of [`${call.route}/sounds/${sound}`, `${call.route}/moments`]) {
      assert.equal((await colleague.api.send('GET', path)).status, 404);
      assert.equal((await viewer.api.send('GET', path)).status, 403);
      assert.equal((await site.api.send('GET', `${path}?tenant=acme`)).status, 404);
    }
    assert.equal((await viewer.api.send('POST', '/phone/calls', MENU)).status, 403);
    assert.equal((await site.api.send('POST', `${call.route}/test`)).status, 409);

    await site.api.delete(call.route);
    assert.equal((await site.api.send('GET', `${call.route}/moments`)).status, 404);
  });

  it('keeps an account within its tenant', async () => {
    const { api } = await site.addAccount('local', { tenant: 'acme' });
    const own = await dial(api, {
      call: await addScript(site, 'log.info(ivr.getTenant())', 'acme'),
    });
    assert.equal((await own.next('log')).message, 'acme');
    const foreign = await dial(api, { call: await addScript(site, ''), tenant: '-' });
    assert.match((await foreign.next('error')).message, /no extension .* of tenant "acme"/);
    assert.equal((await api.send('POST', '/phone/calls?tenant=-', MENU)).status, 403);
  });

  it('bounds the calls of an account', async () => {
    const { api } = await site.addAccount('eager');
    const calls = [await dial(api, MENU), await dial(api, MENU), await dial(api, MENU)];
    assert.equal((await api.send('POST', '/phone/calls', MENU)).status, 429);
    await calls[0].act('hang-up');
    assert.equal(await calls[0].end(), 'caller-hung-up');
    assert.equal((await api.send('POST', '/phone/calls', MENU)).status, 200);
  });

  describe('a call that nobody ends', () => {
    const owner = { account: 'admin', tenant: '-' };
    let phone: Phone;
    let opened: number;

    beforeEach(() => {
      const { service, folder } = site;
      const theatre = createTheatre(parseSettings({}, folder), service.store, service);
      opened = 0;
      phone = new Phone(NO_LOG, async () => {
        opened++;
        return { ...theatre, close: async () => undefined };
      });
    });
    afterEach(async () => {
      await phone.close();
      assert.equal(site.leftovers().sandboxes, 0);
    });

    async function start() {
      const id = await phone.dial(owner, { call: await addScript(site, WAITING) });
      return { id, call: phone.find(owner, id) };
    }
    const momentsOf = async (call) => (await call.poll(0, AbortSignal.abort())).moments;

    it('ends when its browser stops polling, and is forgotten later', async () => {
      Object.assign(phone.limits, { absenceMs: 50, keptMs: 50 });
      const { id, call } = await start();
      await call.ended;
      assert.equal((await momentsOf(call)).at(-1).outcome, 'caller-hung-up');
      await until('the call to be forgotten', () => {
        try {
          return !phone.find(owner, id);
        } catch {
          return true;
        }
      });
    });

    it('ends at the time limit', async () => {
      phone.limits.longestCallMs = 50;
      const { call } = await start();
      await call.ended;
      assert.match(JSON.stringify(await momentsOf(call)), /a call from the browser ends after/);
    });

    it('ends when the server stops', async () => {
      const calls = [await start(), await start()];
      await phone.close();
      assert.ok(calls.every(({ call }) => call.feed.isOver));
      assert.equal(opened, 1);
      await assert.rejects(start(), /ivrd is stopping/);
    });
  });
});
