import assert from 'node:assert/strict';
import { module, script } from '../calls/stage/modules.js';
import { SimulatedExchange } from '../calls/stage/simulated-exchange.js';
import { Stage } from '../calls/stage/stage.js';
import { startSoapServer, type SoapServer } from '../lab/soap-server.js';
import { webLab } from '../services/web-server.js';

const AWKWARD = `0 "<&>' ?/ 件`;
const value = (next: string) => script(`$runner.setResult(${JSON.stringify(AWKWARD)});`, next);
const reading = (references: string) =>
  script(`say($runner.replaceWithPropertiesAndResults("${references}"));`);
const ON_ERROR = { onError: 'mend' };

describe('modules that call web services', () => {
  const stage = new Stage(new SimulatedExchange());

  async function afterHangUp(request: object) {
    const caller = await stage.callFlow({
      ask: module('DTMF Input', { prompt: '{long}' }, 'request'),
      request,
    });
    await stage.hears(caller, 'long');
    caller.hangUp();
    return (await stage.finishedAs('caller-hung-up')).path.at(-1);
  }

  describe('HTTP Request', () => {
    const { serve } = webLab();
    let url: string;
    beforeEach(async () => {
      ({ url } = await serve((response, request) => {
        const { pathname, searchParams } = new URL(request.url, url);
        if (pathname === '/hang') return;
        const { method, headers, body } = request;
        const echo = { method, q: searchParams.get('q'), key: headers['x-key'] };
        response.writeHead(pathname === '/missing' ? 404 : 200, { connection: 'close' });
        response.end(JSON.stringify({ ...echo, body: JSON.parse(body || 'null') }));
      }));
    });

    it('sends values as text, and gives the chosen value', async () => {
      const request = { url: `${url}/?q=[v]`, headers: 'X-Key: 7', body: '{"a": ["[v]"]}' };
      await stage.callFlow({
        v: value('http'),
        http: module('HTTP Request', { ...request, result_path: 'body.a[0]' }, 'read'),
        read: reading('<http.response>'),
      });
      const { path, said } = await stage.finishedAs('completed');
      assert.equal(path[1], `http=${AWKWARD}`);
      const received = { method: 'POST', q: AWKWARD, key: '7', body: { a: [AWKWARD] } };
      assert.deepEqual(JSON.parse(said[0]), received);
    });

    it('gives the status without a path, and goes to onError at a timeout', async () => {
      await stage.callFlow({
        missing: module('HTTP Request', { url: `${url}/missing`, method: 'delete' }, 'hang'),
        hang: module('HTTP Request', { url: `${url}/hang`, timeout: 100 }, undefined, ON_ERROR),
        mend: reading('<missing.status>'),
      });
      const { path, said, errors } = await stage.finished();
      assert.deepEqual([path, said], [['missing=404', 'hang failed', 'mend='], ['404']]);
      assert.match(errors.join(), /module "hang": .*100 ms/);
    });

    it('still runs after a hang-up', async () => {
      assert.equal(await afterHangUp(module('HTTP Request', { url })), 'request=200');
    });
  });

  for (const version of ['1.1', '1.2'] as const) {
    describe(`SOAP ${version}`, () => {
      let bank: SoapServer;
      before(async () => (bank = await startSoapServer(version)));
      after(() => bank.stop());
      const namespace = {
        '1.1': 'http://schemas.xmlsoap.org/soap/envelope/',
        '1.2': 'http://www.w3.org/2003/05/soap-envelope',
      }[version];

      it('calls an operation of a WSDL, and sends an envelope', async () => {
        const account = {
          operation: 'GetAccount',
          parameters: 'customer.id=007\ncustomer.pin=[v]',
        };
        const body = '<Echo xmlns="urn:bank"><text>[v]</text></Echo>';
        const envelope = `<s:Envelope xmlns:s="${namespace}"><s:Body>${body}</s:Body></s:Envelope>`;
        await stage.callFlow({
          v: value('wsdl'),
          wsdl: module(
            'SOAP',
            { ...account, wsdl: bank.wsdl, result_path: 'account.balance' },
            'raw',
          ),
          raw: module('SOAP', { url: bank.url, operation: 'urn:bank/Echo', parameters: envelope }),
        });
        const { path } = await stage.finishedAs('completed');
        assert.deepEqual(path.slice(1), ['wsdl=12345678901234567890.10', `raw=${AWKWARD}`]);
        assert.deepEqual(bank.calls[0].args, { customer: { id: '007', pin: AWKWARD } });
      });

      it('goes to onError at a fault', async () => {
        await stage.callFlow({
          soap: module('SOAP', { wsdl: bank.wsdl, operation: 'Fail' }, undefined, ON_ERROR),
          mend: reading('<soap.error>'),
        });
        assert.match((await stage.finished()).said[0], /No such account/);
      });

      it('still runs after a hang-up', async () => {
        const echo = { wsdl: bank.wsdl, operation: 'Echo', parameters: 'text=saved' };
        assert.equal(await afterHangUp(module('SOAP', echo)), 'request=saved');
      });
    });
  }
});
