import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { Workspace } from './workspace.js';

describe('ivrd call', () => {
  let site: Workspace;
  before(async () => {
    site = new Workspace();
    assert.equal((await site.run(['init', '--examples'])).code, 0);
  });
  after(() => site.remove());

  const logged = (call: Awaited<ReturnType<Workspace['call']>>) =>
    call.of('log').map(({ message }) => message);

  it('prints only events with --json, and lines for people without', async () => {
    const { code, events, stderr } = await site.call('2021');
    assert.deepEqual([code, stderr], [0, '']);
    assert.deepEqual(events, [
      { type: 'answer' },
      {
        type: 'play',
        playlist: '(C:\\sounds\\welcome.ul)',
        files: [site.path('sounds/welcome.ul')],
      },
      { type: 'end', outcome: 'completed' },
    ]);
    const { stdout } = await site.run(['call', '2021']);
    assert.match(stdout, /play .* sounds\/welcome\.ul\n +\d+\.\d s {2}end +completed\n$/);
  });

  it('types each --keys value at its wait, and one with ^ into a prompt', async () => {
    site.addScript(
      '1',
      `var log = ivr.getLogger();
       log.info(ivr.play("{welcome}"));
       log.info(ivr.playAndInput("{welcome}", 4, 5000, "#"));
       log.info(ivr.playAndInput("{welcome}", 4, 5000, "#"));
       ivr.play("{welcome}", true);
       log.info(ivr.play("{welcome}"));
       log.info(ivr.playAndInput("{welcome}", 4, 5000, "#"));
       ivr.record("typed.wav", 60000, "#");
       log.info(ivr.playAndInput("{welcome}", 1, 5000, "#"));`,
    );
    const keys = ['1234#', '', '^5', '^67#', '#', 'a'].flatMap((value) => ['--keys', value]);
    const call = await site.call('1', ...keys);
    assert.deepEqual(logged(call), ['', '1234', '', '5', '67', 'A']);
    assert.equal(call.of('record')[0].durationMs, 1000);
  });

  it('lets the numbers in --answers pick up, and others ring out', async () => {
    site.addScript('2', 'ivr.transfer("101", 30000) || ivr.transfer("102", 30000);');
    const call = await site.call('2', '--answers', '102');
    assert.deepEqual(
      call.of('transfer').map(({ number, connected }) => [number, connected]),
      [
        ['101', false],
        ['102', true],
      ],
    );
    assert.equal(call.outcome, 'transferred');
  });

  it('runs on a virtual clock, and hangs up after ten silent minutes', async () => {
    site.addScript(
      '3',
      `while (ivr.connected()) ivr.playAndInput("", 1, 7000, "#");
       ivr.getLogger().info(ivr.getOtherNumber() + " " + new Date().toISOString());`,
    );
    const call = await site.call('3', '--from', "55'5", '--now', '2026-12-31T23:55:00+09:00');
    assert.deepEqual(logged(call), ['555 2026-12-31T15:05:00.000Z']);
    assert.deepEqual([call.code, call.outcome], [0, 'caller-hung-up']);
  });

  it('changes no prompt, mailbox, statistic or temporary file', async () => {
    site.addScript(
      '4',
      `ivr.recordPrompt("common", "trial", 2000, "#", ""); ivr.play("{trial}");
       ivr.recordVoicemail("101", 2000, "#", {});`,
    );
    site.write('data/temp/-/live.txt', '');
    const sounds = readdirSync(site.path('sounds'), { recursive: true });
    const call = await site.call('4');
    assert.deepEqual([call.of('error'), call.of('record').length], [[], 2]);
    assert.deepEqual(readdirSync(site.path('sounds'), { recursive: true }), sounds);
    assert.ok(existsSync(site.path('data/temp/-/live.txt')));
    for (const table of ['prompts', 'voicemails', 'calls', 'call_events']) {
      assert.deepEqual(site.sql(`SELECT * FROM ${table}`), []);
    }
  });

  it('exits with 1 for a failed call or an unknown extension', async () => {
    site.addScript('5', '\nnull.x;');
    const failed = await site.call('5');
    assert.deepEqual([failed.code, failed.outcome], [1, 'failed']);
    assert.match(failed.of('error')[0].message, /^note "5", line 2: TypeError/);
    assert.match(failed.of('play')[0].files[0], /builtin\/en\/apology/);
    assert.equal((await site.call('404')).code, 1);
  });

  it('exits with 2 for wrong usage', async () => {
    for (const args of [
      ['call'],
      ['call', '1', '--keys', 'x'],
      ['call', '1', '--now', 'soon'],
      ['cal'],
    ]) {
      const { code, stderr } = await site.run(args);
      assert.equal(code, 2);
      assert.match(stderr, /^ivrd: .*\n$/);
    }
  });
});
