import assert from 'node:assert/strict';
import { PassThrough } from 'node:stream';
import { createLog } from '../../src/cli/log.js';
import { until } from '../lab/until.js';

describe('a log that nobody reads', () => {
  it('holds a bounded backlog, and says how much was lost once it is read again', async () => {
    const stream = new PassThrough();
    const log = createLog('info', stream);
    for (let line = 0; line < 200; line++) {
      log.info('x'.repeat(100_000));
      await new Promise(setImmediate);
    }
    assert.ok(stream.writableLength < 9_000_000);

    let text = '';
    stream.on('data', (piece) => (text += piece));
    await until('the backlog to be read', () => stream.writableLength === 0);
    log.info('again');
    await until('the next line', () => text.endsWith('again\n'));
    const lost = Number(/(\d+) lines were lost/.exec(text)?.[1]);
    assert.equal(text.match(/ info x/g).length + lost, 200);
  });
});
