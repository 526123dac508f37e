import assert from 'node:assert/strict';
import { replyValue } from '../../src/services/http/reply-value.js';
import { resultOf, SoapFault } from '../../src/services/soap/reply.js';

const NEVER = new AbortController().signal;
const ITEMS = 10_000;
const XML = `<list>${'<item><id>1</id></item>'.repeat(ITEMS)}<item><id>last</id></item></list>`;
const JSON_TEXT = `{"item":[${'{"id":1},'.repeat(ITEMS)}{"id":12345678901234567890}]}`;
const PATH = ['item', ITEMS, 'id'];

describe('a large reply to an HTTP Request', () => {
  it('is parsed while the event loop turns', async () => {
    let hasTurned = false;
    setImmediate(() => (hasTurned = true));
    const values = await Promise.all([XML, JSON_TEXT].map((text) => replyValue(text, PATH, NEVER)));
    assert.deepEqual(values, ['last', '12345678901234567890']);
    assert.ok(hasTurned);
  });

  it('fails as a small one does', async () => {
    await assert.rejects(replyValue(XML.slice(0, -1), PATH, NEVER), /the reply is not XML: /);
  });

  it('is given up when its call is stopped', async () => {
    const stop = new AbortController();
    const value = replyValue(XML, PATH, stop.signal);
    setImmediate(() => stop.abort());
    await assert.rejects(value, { name: 'AbortError' });
  });
});

describe('a large reply to a SOAP request', () => {
  function read(content: string, status = 200) {
    const body = `<Envelope><Body>${content}</Body></Envelope>`;
    return resultOf({ url: 'http://127.0.0.1/', status, headers: {}, body }, PATH, NEVER);
  }

  it('is parsed while the event loop turns', async () => {
    let hasTurned = false;
    setImmediate(() => (hasTurned = true));
    assert.equal(await read(XML), 'last');
    assert.ok(hasTurned);
  });

  it('fails as a small one does', async () => {
    const fault = `<Fault><faultcode>Server</faultcode><detail>${XML}</detail></Fault>`;
    await assert.rejects(
      read(fault, 500),
      (error) => error instanceof SoapFault && error.code === 'Server',
    );
    await assert.rejects(read(XML.slice(0, -1)), { kind: 'other', message: /reply is not XML/ });
  });
});
