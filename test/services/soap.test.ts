import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { parseXml } from '../../src/services/http/xml.js';
import { SoapFault, soapRequest } from '../../src/services/soap/request.js';
import { BANK_SCHEMA, bankWsdl, startSoapServer } from '../lab/soap-server.js';
import { until } from '../lab/until.js';
import { awkwardText } from './awkward-text.js';
import { parts } from './parts.js';
import { never, webLab } from './web-server.js';

const NAMESPACES = {
  '1.1': 'http://schemas.xmlsoap.org/soap/envelope/',
  '1.2': 'http://www.w3.org/2003/05/soap-envelope',
};
const envelope = (content, version = '1.1') => [
  `<s:Envelope xmlns:s="${NAMESPACES[version]}"><s:Body>`,
  ...content,
  '</s:Body></s:Envelope>',
];
const importing = (location) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:import namespace="urn:bank" schemaLocation="${location}"/></xs:schema>`;

describe('soapRequest', () => {
  const { newClient, serve } = webLab();
  const blank = {
    wsdl: '',
    url: '',
    operation: 'Echo',
    parameters: [],
    envelope: [],
    version: '',
    headers: [],
    resultPath: '',
  };
  let client;
  beforeEach(() => (client = newClient()));
  const run = async (template, stop = never) =>
    (await soapRequest(client, { ...blank, ...template }, stop)).result;

  /** Serves a WSDL to GET, and `reply` to POST. */
  const plainService = (wsdl = bankWsdl('/post', '1.1'), reply = '') =>
    serve((out, { method }) => out.end(method === 'GET' ? wsdl : reply));

  for (const version of ['1.1', '1.2']) {
    describe(`with a SOAP ${version} server`, () => {
      let bank;
      beforeEach(async () => (bank = await startSoapServer(version)));
      afterEach(() => bank.stop());

      function assertAction(action) {
        const { headers } = bank.calls.at(-1);
        const expected =
          version === '1.1'
            ? ['text/xml; charset=utf-8', `"${action}"`]
            : [`application/soap+xml; charset=utf-8; action="${action}"`, undefined];
        assert.deepEqual([headers['content-type'], headers.soapaction], expected);
      }

      it('calls an operation from lines or JSON, and keeps numbers as written', async () => {
        const call = { wsdl: bank.wsdl, operation: 'GetAccount', headers: ['X-Key: k'] };
        const lines = parts`# who\ncustomer.pin = 1\r\ncustomer.id=${'007'}\n`;
        const json = parts`{"customer": {"id": ${'007'}, "pin": 1}}`;
        for (const parameters of [lines, json]) {
          assert.equal(await run({ ...call, parameters, resultPath: 'account.id' }), '007');
          assert.deepEqual(bank.calls.at(-1).args, { customer: { id: '007', pin: '1' } });
        }
        assertAction('urn:bank/GetAccount');
        assert.equal(bank.calls[0].headers['x-key'], 'k');
        const resultPath = 'Envelope.Body.GetAccountResponse.account.balance';
        assert.equal(
          await run({ ...call, parameters: lines, resultPath }),
          '12345678901234567890.10',
        );
        assert.equal(await run({ ...call, parameters: lines }), '');
        assert.equal(await run({ ...call, parameters: lines, resultPath: 'nothing' }), '');
      });

      it('sends a raw envelope, and gives the single value', async () => {
        const raw = envelope(parts`<Echo xmlns="urn:bank"><text>${'<0&1>'}</text></Echo>`, version);
        for (const field of ['envelope', 'parameters']) {
          assert.equal(
            await run({ url: bank.url, operation: 'urn:bank/Echo', [field]: raw }),
            '<0&1>',
          );
          assertAction('urn:bank/Echo');
        }
      });

      it('throws a fault', async () => {
        const fault = await run({ wsdl: bank.wsdl, operation: 'Fail' }).catch((error) => error);
        assert.ok(fault instanceof SoapFault, String(fault));
        const code = version === '1.1' ? 'soap:Client' : 'soap:Sender';
        assert.deepEqual([fault.code, fault.reason], [code, 'No such account']);
      });

      it('ends on a stop or a timeout', async () => {
        const hangUp = new AbortController();
        const call = { wsdl: bank.wsdl, operation: 'Hang' };
        const running = run(call, hangUp.signal);
        await until('the call', () => bank.calls.length > 0);
        hangUp.abort();
        await assert.rejects(running, /stopped/);
        await assert.rejects(run({ ...call, timeoutMs: 100 }), { kind: 'timeout' });
      });
    });
  }

  it('keeps any value as text, in document and rpc style', async () => {
    const document = bankWsdl('/post', '1.1');
    const rpc = document
      .replace('"document"', '"rpc"')
      .replaceAll(/name="parameters" element="[^"]+"/g, 'name="text" type="string"');
    for (const wsdl of [document, rpc]) {
      const server = await serve((out, { body }) => out.end(body || wsdl));
      const property = fc.asyncProperty(awkwardText, async (value) => {
        const call = { wsdl: server.url };
        assert.equal(await run({ ...call, parameters: parts`text=${value}` }), value);
        assert.equal(
          await run({
            ...call,
            parameters: parts`{"text": {"@a": "${value}"}}`,
            resultPath: 'text.@a',
          }),
          value,
        );
      });
      await fc.assert(property, { seed: 3, numRuns: 60 });
    }
  });

  it('follows references in an encoded reply, even round a cycle', async () => {
    const { url } = await serve((out, { body }) => out.end(body));
    const reply = (inner) =>
      envelope([`<r><v href="#a"/></r><m id="a"><n href="#b"/></m><m id="b">${inner}</m>`]);
    assert.equal(await run({ url, envelope: reply('007') }), '007');
    assert.equal(await run({ url, envelope: reply('007'), resultPath: 'v.n' }), '007');
    assert.equal(await run({ url, envelope: reply('<back href="#a"/>') }), '');
  });

  it('chooses between ports by version, in a WSDL that imports another', async () => {
    const [definitions] = bankWsdl('', '1.1').split('<types>');
    const outer = `${definitions}<import namespace="urn:bank" location="/inner"/>
      <service name="Both" xmlns:new="http://schemas.xmlsoap.org/wsdl/soap12/">
        <port name="Old" binding="tns:BankBinding"><soap:address location="/old"/></port>
        <port name="New" binding="tns:BankBinding"><new:address location="/new"/></port>
      </service></definitions>`;
    const inner = bankWsdl('', '1.1').replace(/<service.*<\/service>/s, '');
    const server = await serve((out, { url }) => out.end({ '/': outer, '/inner': inner }[url]));
    const expected = [
      ['', '/old', '1.1'],
      ['1.2', '/new', '1.2'],
      ['1.1', '/old', '1.1'],
    ];
    for (const [version, path, spoken] of expected) {
      await run({ wsdl: server.url, version, parameters: ['text=1'] });
      const { url, body } = server.requests.at(-1);
      assert.deepEqual([url, parseXml(body).namespace], [path, NAMESPACES[spoken]]);
    }
  });

  it('writes lists', async () => {
    const server = await plainService();
    await run({ wsdl: server.url, parameters: ['text=a\ntext=b\nitem[0].id=1\nitem[1].id=2'] });
    const [echo] = parseXml(server.requests[1].body).children[0].children;
    assert.deepEqual(
      echo.children.map(({ name, text, children }) => name + (children[0]?.text ?? text)),
      ['texta', 'textb', 'item1', 'item2'],
    );
  });

  it('fetches a WSDL once, though the call that asked first hangs up', async () => {
    const target = await plainService();
    let answer;
    const server = await serve((out) => (answer = () => out.end(bankWsdl('/unused', '1.1'))));
    const call = { wsdl: server.url, url: target.url };
    const hangUp = new AbortController();
    const [first, second] = [run(call, hangUp.signal), run(call)];
    await until('the download', () => answer !== undefined);
    hangUp.abort();
    await assert.rejects(first, /stopped/);
    answer();
    await second;
    await run(call);
    assert.deepEqual([server.requests.length, target.requests.length], [1, 2]);
  });

  it('follows imports with the password, and does not cache a failure', async () => {
    const documents = {};
    const server = await serve((out, { url }) =>
      out.writeHead(url in documents ? 200 : 503).end(documents[url]),
    );
    const call = { wsdl: `http://me:pw@${server.host}/a/wsdl`, parameters: ['text=1'] };
    await assert.rejects(run(call), /status for the WSDL is 503/);
    documents['/a/wsdl'] = bankWsdl(`${server.url}/post`, '1.1', importing('types.xsd'));
    documents['/a/types.xsd'] = BANK_SCHEMA;
    documents['/post'] = '';
    await run(call);
    assert.match(server.requests.at(-1).body, /<Echo xmlns="urn:bank"><text>1</);
    assert.deepEqual(
      server.requests.map(({ headers }) => headers.authorization),
      Array(4).fill(`Basic ${btoa('me:pw')}`),
    );
  });

  it('reads no local file and expands no entity', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'ivrd-soap-'));
    try {
      const file = join(folder, 'types.xsd');
      writeFileSync(file, BANK_SCHEMA);
      await assert.rejects(run({ wsdl: file }), /must be http/);
      const importer = await plainService(bankWsdl('/post', '1.1', importing(pathToFileURL(file))));
      await assert.rejects(run({ wsdl: importer.url }), /not http or https/);
    } finally {
      rmSync(folder, { recursive: true });
    }
    const entity = '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>';
    const server = await plainService(entity, entity);
    await assert.rejects(run({ wsdl: server.url }), /declares entities/);
    await assert.rejects(run({ url: server.url, envelope: envelope([]) }), /declares entities/);
  });

  it('bounds a WSDL in size and in documents', async () => {
    const endless = await serve((out) => out.end(importing(`/${endless.requests.length}`)));
    await assert.rejects(run({ wsdl: endless.url }), /more than 100 documents/);
    client = newClient({ replyBytes: 500 });
    await assert.rejects(run({ wsdl: endless.url }), /IVRD_LIMIT_REPLY_BYTES/);
  });

  it('reads an MTOM reply, and reports what is no envelope', async () => {
    const mtom = `--cut\r\nContent-ID: <0>\r\n\r\n${envelope(['<r><v>1</v></r>']).join('')}\r\n--cut--`;
    const server = await serve((out, { url }) => {
      if (url !== '/mtom') return out.writeHead(Number(url.slice(1))).end('<html/>');
      out.writeHead(200, { 'Content-Type': 'multipart/related; boundary="cut"' }).end(mtom);
    });
    const post = (path) => run({ url: server.url + path, envelope: envelope([]) });
    assert.equal(await post('/mtom'), '1');
    await assert.rejects(post('/200'), /not a SOAP envelope/);
    await assert.rejects(post('/502'), /the status is 502/);
  });

  it("explains the author's mistakes", async () => {
    const { url } = await plainService();
    const page = await plainService('<html/>');
    const mistakes = [
      [{}, /needs a wsdl/],
      [{ envelope: envelope([]) }, /needs a url/],
      [{ url, envelope: envelope(['<a>']) }, /envelope is not XML/],
      [{ url, envelope: ['<a/>'] }, /must be an Envelope/],
      [{ wsdl: page.url }, /cannot be used/],
      [{ wsdl: url, operation: 'Eko' }, /no operation "Eko"; it offers Echo, GetAccount/],
      [{ wsdl: url, version: '1.2' }, /no port for SOAP 1.2/],
      [{ wsdl: url, parameters: parts`${'<a/>'}` }, /Line 1 .* "name=value"/],
      [{ wsdl: url, parameters: ['a=1\na.b=2'] }, /Line 2 .* does not fit/],
      [{ wsdl: url, parameters: ['__proto__.a=1'] }, /cannot be the name/],
      [{ wsdl: url, parameters: ['{"a><b": 1}'] }, /cannot be the name/],
      [{ wsdl: url, parameters: ['{"a": }'] }, /not valid JSON/],
    ];
    for (const [template, message] of mistakes) await assert.rejects(run(template), message);
  });
});
