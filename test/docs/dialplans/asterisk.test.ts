import assert from 'node:assert/strict';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Asterisk, missingAsterisk } from '../../lab/asterisk.js';
import { describeRequiring } from '../../lab/requires.js';
import { placeCall } from '../../lab/sip/index.js';
import { until } from '../../lab/until.js';
import { read } from '../pages.js';
import { BLOCKS } from '../snippets/blocks.js';
import { Office } from './office.js';
import { ASTERISK_FILES, inlineCode, isPhoneSample } from './printed.js';

/** The lab's phones enter the context that the manual takes for the site's. */
const WAY_IN = '[lab-in]\ninclude => from-internal\n';

/** What FreePBX's own extensions.conf does for the file that the reader edits. */
const LIKE_FREEPBX = `
[from-internal]
include => from-internal-custom
exten => _1XX,1,Dial(PJSIP/\${EXTEN})
#include extensions_custom.conf`;

function phone(number: string, port: number) {
  return `
    [${number}](phone)
    aors = ${number}
    [${number}]
    type = aor
    contact = sip:${number}@127.0.0.1:${port}`;
}

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

describeRequiring("the manual's set-up, in real Asterisk", missingAsterisk(), () => {
  let office: Office;
  let pbx: Asterisk;
  const write = (file: string, text: string) => writeFileSync(join(pbx.folder, file), text);

  async function loadDialplan(text: string) {
    write('extensions.conf', `${WAY_IN}${text}\n`);
    await pbx.cli('dialplan reload');
  }

  before(async () => {
    office = new Office();
    await office.open();
    pbx = await Asterisk.start({ sharedDir: office.site.folder, calleePort: office.callees.port });
    write('ivrd.conf', read('dialplan/asterisk.conf'));
    for (const { file, text } of ASTERISK_FILES) write(file, text);
    // The default port may be that of another Asterisk on this machine.
    const { port } = new URL(pbx.ariUrl);
    appendFileSync(join(pbx.folder, 'http.conf'), `bindport = ${port}\n`);
    appendFileSync(join(pbx.folder, 'pjsip.conf'), phone('101', office.callees.port));
    for (const name of ['http', 'res_ari', 'res_pjsip']) await pbx.cli(`module reload ${name}`);
    await office.serve(inlineCode('docs/asterisk.md', 'IVRD_ARI_URL=').replace(/8088$/, port));
  });
  after(async () => {
    await office?.close();
    await pbx?.stop();
  });

  function printed(name: string) {
    return ASTERISK_FILES.find(({ file }) => file === name)?.text ?? '';
  }

  it('has no file that is not tried here', () => {
    assert.deepEqual(
      ASTERISK_FILES.map(({ file }) => file),
      ['http.conf', 'ari.conf', 'extensions.conf', 'extensions_custom.conf'],
    );
  });

  it('takes a call and transfers it, and refuses an unknown extension', async () => {
    await loadDialplan(printed('extensions.conf'));
    await office.expectTransfer(pbx);
    await office.expectRefusal(pbx, '2029', 404);
  });

  it('does so from the file for FreePBX', async () => {
    await loadDialplan(LIKE_FREEPBX);
    await office.expectTransfer(pbx);
  });

  it("takes a call by the README's line", async () => {
    const line = inlineCode('README.md', 'exten =>');
    await loadDialplan(`#include "ivrd.conf"\n[from-internal]\n${line}`);
    await office.expectGreeting(pbx, '3000');
  });

  it('is heard by the sample of a test phone', async () => {
    await loadDialplan(printed('extensions.conf'));
    const printedValues: { sound: unknown }[][] = [];
    const scope = {
      placeCall,
      until,
      asterisk: pbx,
      console: { log: (heard: []) => printedValues.push(heard) },
    };
    const sample = BLOCKS.find(isPhoneSample)?.text ?? '';
    await new AsyncFunction(...Object.keys(scope), sample)(...Object.values(scope));
    assert.equal(printedValues[0][0].sound, 500);
  });

  it('answers 503 when ivrd is down', async () => {
    await loadDialplan(printed('extensions.conf'));
    await office.stopServing();
    await office.expectRefusal(pbx, '2021', 503);
  });
});
