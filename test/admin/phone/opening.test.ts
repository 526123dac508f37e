import assert from 'node:assert/strict';
import { Phone } from '../../../src/admin/phone/phone.js';
import type { Log } from '../../../src/common/log.js';

describe('The phone', () => {
  it('tries to open again at the call after a failure', async () => {
    let attempts = 0;
    const phone = new Phone({} as Log, () => Promise.reject(new Error(`attempt ${++attempts}`)));
    const dial = () => phone.dial({ account: 'ann', tenant: '-' }, { call: '2020' });
    await assert.rejects(dial(), /attempt 1/);
    await assert.rejects(dial(), /attempt 2/);
    await phone.close();
  });
});
