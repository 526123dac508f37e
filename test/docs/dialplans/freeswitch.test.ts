import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FreeSwitch, missingFreeSwitch } from '../../lab/freeswitch.js';
import { freeTcpPort } from '../../lab/ports.js';
import { describeRequiring } from '../../lab/requires.js';
import { BLOCKS } from '../snippets/blocks.js';
import { Office } from './office.js';
import { inlineCode, isFreeSwitchExtension } from './printed.js';

const EXTENSIONS = BLOCKS.filter(isFreeSwitchExtension);

function suite() {
  let office: Office;
  let pbx: FreeSwitch;

  /** In place of the lab's own way in. */
  async function loadExtension(xml: string) {
    const file = join(pbx.folder, 'freeswitch.xml');
    const wayIn = /(?<=<context name="lab-in">)[^]*?(?=<\/context>)/;
    const edited = readFileSync(file, 'utf8').replace(wayIn, () => `\n${xml}\n`);
    writeFileSync(file, edited);
    await pbx.cli('reloadxml');
  }

  before(async () => {
    office = new Office();
    await office.open();
    const eslPort = await freeTcpPort();
    const { site, callees } = office;
    pbx = await FreeSwitch.start({ sharedDir: site.folder, calleePort: callees.port, eslPort });
    await office.serve(`IVRD_ESL_LISTEN=127.0.0.1:${eslPort}`);
  });
  after(async () => {
    await office?.close();
    await pbx?.stop();
  });

  for (const { page, line, text } of EXTENSIONS) {
    it(`${page}:${line} takes a call and transfers it, and refuses an unknown extension`, async () => {
      await loadExtension(text);
      await office.expectTransfer(pbx);
      await office.expectRefusal(pbx, '2029', 404);
    });
  }

  it("takes a call by the README's action", async () => {
    const action = inlineCode('README.md', '<action ');
    await loadExtension(`<extension name="mine"><condition>${action}</condition></extension>`);
    await office.expectGreeting(pbx, '100');
  });

  it('answers 503 when ivrd is down', async () => {
    await loadExtension(EXTENSIONS[0].text);
    await office.stopServing();
    await office.expectRefusal(pbx, '2021', 503);
  });
}

describeRequiring("the manual's set-up, in real FreeSWITCH", missingFreeSwitch(), suite, {
  optional: true,
});
