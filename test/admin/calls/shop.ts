import type { WebSite } from '../lab.js';
import { addFlow, insert } from './rows.js';
import { Switchboard } from './switchboard.js';

/** Extension 2000. At its menu, 1 and 9 say goodbye, 2 leads to a sub-flow and the rest repeat. */
export async function addShop(site: WebSite) {
  const oneKey = { max_dtmf_length: '1', timeout: '120000' };
  await addFlow(site, 'support', {
    account: { type: 'DTMF Input', properties: oneKey, next: 'look up' },
    'look up': { type: 'Script', properties: { script: '$runner.setResult("found");' } },
  });
  await addFlow(site, 'shop', {
    welcome: { type: 'Prompt', properties: { prompt: '{one}' }, next: 'menu' },
    menu: {
      type: 'DTMF Input',
      properties: oneKey,
      jumps: [
        { when: '1', to: 'goodbye' },
        { when: '2', to: 'to support' },
        { when: '9', to: 'goodbye' },
      ],
      next: 'count',
    },
    count: { type: 'Retry Counter', next: 'menu' },
    'to support': { type: 'Jump to Flow', properties: { flowname: 'support' }, next: 'goodbye' },
    goodbye: { type: 'Disconnect' },
  });
  await insert(site, 'extensions', { number: '2000', type: 'flow', flow: 'shop' });
}

/** Five callers: two press 1, one after two wrong keys; one presses 9; and two hang up. */
export async function callShop(site: WebSite) {
  async function visit(from: string, keys: string, hangsUpAfter?: number) {
    const call = new Switchboard(site).call('2000', from);
    await call.passes(1);
    await call.phone.press(keys);
    if (hangsUpAfter === undefined) return call.ended;
    await call.passes(hangsUpAfter);
    return call.hangUp();
  }
  await Promise.all([
    visit('5550101', '1'),
    visit('5550102', '781'),
    visit('5550103', '9'),
    visit('5550104', '', 1),
    visit('5550105', '2', 2),
  ]);
}
