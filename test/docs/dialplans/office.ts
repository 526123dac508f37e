import assert from 'node:assert/strict';
import { parseEnv } from 'node:util';
import { NO_LOG } from '../../../src/common/log.js';
import { startService, type Service } from '../../../src/cli/service.js';
import { parseSettings } from '../../../src/cli/settings.js';
import { Callees, placeCall } from '../../lab/sip/index.js';
import type { SwitchProcess } from '../../lab/switch-process.js';
import { toneWav } from '../../lab/tones.js';
import { until } from '../../lab/until.js';
import { ReaderSite } from '../snippets/reader-site.js';

const PROMPT_HZ = 500;
const TARGET_HZ = 900;
const PATIENCE_MS = 30_000;

/** A reader's ivrd with the examples, and the phones that a transfer can ring. */
export class Office {
  readonly site = new ReaderSite();
  callees!: Callees;
  private service?: Service;

  async open() {
    this.callees = await Callees.listen();
    await this.site.ivrd('init', '--examples');
    // Tones, which a phone can tell apart, come before the spoken prompts.
    this.site.write('sounds/common/inputprompt.wav', toneWav(PROMPT_HZ, 4000));
    this.site.write('sounds/common/welcome.wav', toneWav(PROMPT_HZ, 300));
    this.site.addScript('3000', 'ivr.play("{welcome}");');
  }

  async serve(envFile: string) {
    const anyPort = { IVRD_HTTP_LISTEN: '127.0.0.1:0', IVRD_ESL_LISTEN: '127.0.0.1:0' };
    const settings = parseSettings({ ...anyPort, ...parseEnv(envFile) }, this.site.folder);
    const service = await startService(settings, NO_LOG);
    this.service = service;
    const isConnected = () => service.diallers.every(({ connected }) => connected);
    await until('ivrd to connect', isConnected, PATIENCE_MS);
  }

  async stopServing() {
    await this.service?.stop(AbortSignal.abort());
    this.service = undefined;
  }

  async close() {
    await this.stopServing();
    await this.callees.close();
    await this.site.close();
  }

  async expectGreeting(pbx: SwitchProcess, number: string) {
    const caller = await finishedCall(pbx, number);
    assert.ok(caller.answered, JSON.stringify(caller.responses));
    assert.equal(caller.heard[0]?.sound, PROMPT_HZ);
  }

  async expectRefusal(pbx: SwitchProcess, number: string, status: number) {
    const caller = await finishedCall(pbx, number);
    assert.equal(caller.responses.at(-1)?.status, status);
  }

  /** The example 2020 asks for a number, and transfers to it. */
  async expectTransfer(pbx: SwitchProcess) {
    const { calls } = this.callees;
    calls.length = 0;
    const caller = placeCall({ port: pbx.sipPort, number: '2020' });
    const hears = (hz: number) => () => caller.heard.some(({ sound }) => sound === hz);
    try {
      await until('the prompt', hears(PROMPT_HZ), PATIENCE_MS);
      await caller.press('101#');
      await until('a phone to ring', () => calls.length > 0, PATIENCE_MS);
      calls[0].answer();
      calls[0].speak(TARGET_HZ);
      await until('the caller to hear the target', hears(TARGET_HZ), PATIENCE_MS);
      assert.deepEqual([calls[0].number, calls[0].from], ['101', '5550100']);
    } finally {
      caller.hangUp();
    }
    await until('the target to be hung up on', () => calls[0].ended, PATIENCE_MS);
  }
}

async function finishedCall(pbx: SwitchProcess, number: string) {
  const caller = placeCall({ port: pbx.sipPort, number });
  await until('the call to end', () => caller.ended, PATIENCE_MS).finally(() => caller.hangUp());
  return caller;
}
