import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { addFlow, addScript, assertFails, assertPasses, runningSite } from './lab.js';

const ask = (prompt: string) => ({ prompt, max_dtmf_length: '1', timeout: '5000' });

describe('the steps of a call test', () => {
  const site = runningSite();
  const script = async (body: string, ...steps: string[]) =>
    `call: ${await addScript(site, body)}\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`;

  before(async () => {
    await addFlow(site, 'menu', {
      ask: {
        type: 'DTMF Input',
        properties: ask('{one}{two}'),
        jumps: [
          { when: '1', to: 'sales' },
          { when: '2', to: 'other' },
          { when: '9', to: 'broken' },
        ],
        next: 'ask',
      },
      sales: { type: 'Call Transfer', properties: { number: '101' } },
      other: { type: 'Jump to Flow', properties: { flowname: 'inner' } },
      broken: { type: 'Script', properties: { script: 'throw "oops"' }, onError: 'sorry' },
      sorry: { type: 'Prompt', properties: { prompt: '{three}' } },
    });
    await addFlow(site, 'inner', { first: { type: 'DTMF Input', properties: ask('{medium}') } });
    await addFlow(site, 'closed', { no: { type: 'Reject', properties: { rescode: '486' } } });
  });

  it('follows a flow with no extension into another, and lists what was not reached', async () => {
    const output = await assertPasses(
      site,
      `flow: MENU
steps:
  - reach: ask
  - hear: one
  - hear: two
  - stay silent
  - press: 2
  - reach: first
    flow: inner
  - hear: medium
  - press: 7
  - reach: other
    result: 7
  - end: completed`,
    );
    assert.match(
      output,
      /flow "menu": 2 of 5 modules reached; no test reached sales, broken, sorry/,
    );
    assert.match(output, /flow "inner": 1 of 1 modules reached\n/);
  });

  it("leaves a flow unanswered that has Reject in Brekeke's spelling", async () => {
    await addFlow(site, 'busy', { no: { type: '@IVR$Reject', properties: { rescode: '486' } } });
    await assertPasses(site, 'flow: busy\nsteps:\n  - reject: 486\n  - end: rejected');
  });

  it('shows the step that failed, and what happened instead', async () => {
    const yaml = 'name: Nine\nflow: menu\nsteps:\n  - press: 2\n  - hear: three\n';
    const output = await assertFails(site, yaml, /FAIL/);
    assert.deepEqual(output.split('\n').slice(0, 6), [
      'FAIL  Nine',
      '      t.yaml:5: the call ended before this happened',
      '            4 |   - press: 2',
      '      -     5 |   - hear: three',
      '      +   0.8 s reach: ask, result: 2',
      '      +   0.8 s reach: other',
    ]);
    assert.match(output, /\+ {3}0.8 s hear: \{medium\}\n.*\n.*\+ {3}7.3 s end: completed/s);
  });

  it('fails on order, results, outcomes and what must never happen', async () => {
    const menu = (rest: string) => `flow: menu\nsteps:\n  - press: 2\n${rest}`;
    await assertFails(site, menu('  - hear: medium\n  - hear: one'), /t.yaml:5: the call ended/);
    await assertFails(site, menu('  - reach: ask\n    result: 1'), /t.yaml:4:/);
    await assertFails(site, menu('  - end: transferred'), /t.yaml:4:/);
    await assertFails(site, menu('never:\n  - hear: medium'), /t.yaml:5: this must never happen/);
    await assertFails(site, 'flow: menu\nsteps: [hear: three]', /ten minutes passed/);
  });

  it('fails on an error or a transfer that no step expects', async () => {
    await assertFails(site, 'flow: menu\nsteps: [press: 9]', /unexpected error: .*oops/);
    await assertPasses(site, 'flow: menu\nsteps: [press: 9, error: oops, reach: sorry]');
    await assertFails(site, 'flow: menu\nsteps: [press: 1]', /transferred to 101, which no step/);
    await assertFails(site, 'flow: menu\nsteps: [press: 1, transfer: 10]', /transferred to 101/);
    await assertFails(site, 'call: 404\nsteps: [hear: one]', /there is no extension "404"/);
    await assertFails(site, 'flow: none\nsteps: [hear: one]', /there is no flow "none"/);
  });

  it('leaves a flow that rejects unanswered', async () => {
    await assertPasses(site, 'flow: closed\nsteps: [reject: 486, end: rejected]');
  });

  it('sets the caller, time, tenant, parameter, language and properties', async () => {
    const facts = `[ivr.getOtherNumber(), new Date().toISOString(), ivr.getTenant(),
      ivr.getParameter(), ivr.getLanguage(), ivr.getProperty("a")]`;
    const number = await addScript(site, `log.info(${facts}.join())`, 'acme');
    await assertPasses(
      site,
      `call: ivr${number}*042
tenant: acme
from: 007
now: 2030-01-01T09:00+09:00
language: ja
properties: { a: b }
steps:
  - log: 007,2030-01-01T00:00:00.000Z,acme,042,ja,b`,
    );
  });

  it('interrupts a prompt, and waits as long as it is told', async () => {
    const body = `var start = Date.now(); log.info(ivr.play("{long}") + "@" + (Date.now() - start));
      log.info(ivr.play("{long}") + "@" + (Date.now() - start));`;
    const steps = ['interrupt: *', 'log: "*@0"', 'wait: 2.5s', 'press: #', 'log: "#@2500"'];
    await assertPasses(site, await script(body, ...steps));
    await assertFails(site, await script(body, 'press: 1'), /"interrupt" types during a prompt/);
  });

  it('plays the target of a transfer', async () => {
    const body = `for (var n = 1; n < 5; n++) {
        if (!ivr.transfer("10" + n, 9000)) continue;
        if (ivr.playAndInput("{two}", 1, 5000, "#") == "1") return;
        ivr.cancelTransfer();
        ivr.play("{three}");
      }`;
    const steps = [
      'transfer: 101\n    target: is busy',
      'transfer: 102\n    after: 10s',
      'transfer: 103',
      'target hangs up',
      'hear: three',
      'transfer: 104\n    after: 8s',
      'target hears: two',
      'target presses: 1',
      'end: transferred',
    ];
    await assertPasses(site, await script(body, ...steps));
    await assertFails(
      site,
      await script(body, 'transfer: 101', 'hear: two'),
      /target hears: \{two\}/,
    );
  });

  it('lets a script finish its work after a hang-up', async () => {
    const body = 'ivr.transfer("101", 9000); log.info("connected: " + ivr.connected())';
    const steps = [
      'transfer: 101\n    target: does not answer',
      'hang up',
      'log: "connected: false"',
    ];
    await assertPasses(site, await script(body, ...steps, 'end: caller-hung-up'));
  });

  it('waits in a queue, and is offered to its agents', async () => {
    site.insert('queues', { name: 'support' });
    site.insert('queue_agents', { queue: 'support', number: '201' });
    await addFlow(site, 'help', { wait: { type: 'Enqueue', properties: { queue: 'support' } } });
    await assertPasses(
      site,
      'flow: help\nsteps: [event: { type: enqueue, queue: support }, transfer: 201, end: transferred]',
    );
  });

  it('keeps no recording, prompt, voicemail or call', async () => {
    const body = `ivr.record("note", 9000, "#"); ivr.play("(note.ul)", true);
      ivr.recordPrompt("en", "new", 9000, "#", ""); ivr.recordVoicemail("101", 9000, "#", null);`;
    const steps = [
      'press: #',
      'record: note',
      'hear: note',
      'press: #',
      'press: #',
      'record: "101"',
    ];
    await assertPasses(site, await script(body, ...steps, 'end: completed'));
    for (const folder of ['data/recordings', 'data/voicemail']) {
      assert.deepEqual(readdirSync(site.path(folder)), []);
    }
    assert.ok(!readdirSync(site.path('sounds')).includes('en'));
    await site.service.store.flush();
    for (const table of ['calls', 'prompts', 'voicemails']) {
      assert.deepEqual(site.select(`SELECT * FROM ${table}`), []);
    }
  });
});
