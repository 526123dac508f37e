import assert from 'node:assert/strict';
import fc from 'fast-check';
import { httpRequest } from '../../src/services/http/request-template.js';
import { parseXml } from '../../src/services/http/xml.js';
import { until } from '../lab/until.js';
import { awkwardText } from './awkward-text.js';
import { parts } from './parts.js';
import { never, webLab } from './web-server.js';

describe('httpRequest', () => {
  const { newClient, serve } = webLab();
  const blank = { method: '', headers: [], body: [], retries: 0, resultPath: '' };

  async function site(answer = (out) => out.end()) {
    const server = await serve(answer);
    const client = newClient();
    const run = (template, stop = never) =>
      httpRequest(client, { ...blank, url: [server.url], ...template }, stop);
    const sent = (template) => run(template).then(() => server.requests.at(-1));
    return { ...server, run, sent };
  }

  const forAnyText = (check) =>
    fc.assert(fc.asyncProperty(awkwardText, check), { seed: 7, numRuns: 100 });

  it('keeps any value within its path segment, query field and header', async () => {
    const { url, sent } = await site();
    await forAnyText(async (value) => {
      const request = await sent({
        url: parts`${url}/a/x${value}/b?q=${value}&z=1`,
        headers: parts`X-Value: ${value}\r\n\n X-Last : 1 `,
      });
      const { pathname, searchParams } = new URL(request.url, url);
      assert.deepEqual(pathname.split('/').map(decodeURIComponent), ['', 'a', `x${value}`, 'b']);
      assert.deepEqual(
        [...searchParams],
        [
          ['q', value],
          ['z', '1'],
        ],
      );
      assert.deepEqual(Object.keys(request.headers).slice(0, 3), [
        'x-value',
        'x-last',
        'user-agent',
      ]);
      assert.equal(
        Buffer.from(request.headers['x-value'], 'latin1').toString(),
        value.replace(/[\t\r\n]+/g, ' ').trim(),
      );
    });
  });

  it('keeps any value as text in JSON, form and XML bodies', async () => {
    const { sent } = await site();
    await forAnyText(async (value) => {
      const json = await sent({ body: parts`{"a\\"": "${value}", "b": ${`x${value}`}}` });
      assert.deepEqual(JSON.parse(json.body), { 'a"': value, b: `x${value}` });
      const form = await sent({ body: parts`a=${value}&b=1\nc=${value}\n` });
      assert.deepEqual([...new URLSearchParams(form.body)].flat(), [
        'a',
        value,
        'b',
        '1',
        'c',
        value,
      ]);
      const xml = await sent({ body: parts`<a b='${value}'>${value}<![CDATA[${value}]]></a>` });
      const { attributes, text, children } = parseXml(xml.body);
      assert.deepEqual([attributes.get('b'), text, children], [value, value + value, []]);
    });
  });

  it('chooses the escaping by Content-Type, or else sets it by the look', async () => {
    const { sent } = await site();
    const bodies = [
      [
        parts`[${'12'}, ${'007'}, ${'true'}, ${''}, ${'{}'}]`,
        '',
        'application/json',
        '[12, "007", true, "", "{}"]',
      ],
      [parts`<a>${'<'}</a>`, '', 'application/xml; charset=utf-8', '<a>&lt;</a>'],
      [parts`a=${'&'}`, '', 'application/x-www-form-urlencoded', 'a=%26'],
      [parts`Call ${'<&>'}`, '', 'text/plain; charset=utf-8', 'Call <&>'],
      [parts`a=${'&'}`, 'content-type: text/plain', 'text/plain', 'a=&'],
      [parts`"${'"'}"`, 'Content-Type: application/x+json', 'application/x+json', '"\\""'],
      [parts`${'{"a":1}'}\n`, '', 'application/json', '{"a":1}'],
    ];
    for (const [body, header, type, text] of bodies) {
      const request = await sent({ body, headers: [header] });
      assert.deepEqual(
        [request.method, request.headers['content-type'], request.body],
        ['POST', type, text],
      );
    }
  });

  it('takes a whole URL or a host from a value', async () => {
    const { url, host, sent } = await site();
    assert.equal((await sent({ url: parts` ${`${url}/a?b=c`}` })).url, '/a?b=c');
    const request = await sent({ url: parts`http://me:${'p@/#'}@${host}/${'../x'}` });
    assert.deepEqual(
      [request.url, request.headers.authorization],
      ['/..%2Fx', `Basic ${btoa('me:p@/#')}`],
    );
  });

  it('refuses mistakes, and values that would move the request, before it sends', async () => {
    const { url, host, run, requests } = await site();
    const mistakes = [
      [{ url: parts`${url}/a/${'..'}/b` }, /would put "\.\."/],
      [{ url: parts`${url}/a/${'.'}${'.'}?b` }, /would put "\.\."/],
      [{ url: parts`${url}${'/a'}` }, /needs a \/ or \?/],
      [{ url: parts`http://${`${host}/x?`}/a` }, /only a host name/],
      [{ headers: parts`A: b\n${'C: d'}` }, /Line 2 of the headers/],
      [{ body: parts`{"a": "\\${'"'}"}` }, /backslash/],
      [
        {
          headers: ['Content-Type: multipart/mixed; boundary=cut'],
          body: parts`--cut\n${'--cut'}`,
        },
        /boundary/,
      ],
      [{ resultPath: 'a..b' }, /not a path/],
    ];
    for (const [template, message] of mistakes) await assert.rejects(run(template), message);
    assert.equal(requests.length, 0);
  });

  it('finds the value at a path', async () => {
    const json = '{"a":{"b":[{"c":"007"},12345678901234567890]},"p":1.10,"x.y":true,"n":null}';
    const xml = '<r xmlns:n="urn:n" v="1"><n:b><c>007</c></n:b><b id="2">&lt;<![CDATA[&]]></b></r>';
    const { url, run } = await site((out, request) => out.end(request.url === '/xml' ? xml : json));
    const expected = {
      json: {
        'a.b[0].c': '007',
        '$.a.b[1]': '12345678901234567890',
        p: '1.10',
        '["x.y"]': 'true',
        'a.b': '[{"c":"007"},12345678901234567890]',
        'a.b.length': '2',
        $: json,
        n: '',
        'a.z.y': '',
        constructor: '',
        'p.value': '',
        '': '200',
      },
      xml: {
        'r.b.c': '007',
        'n:b[0].c': '007',
        'b[1]': '<&',
        'b[1].@id': '2',
        '@v': '1',
        b: '<n:b><c>007</c></n:b>',
        'b[2].c': '',
      },
    };
    for (const [format, values] of Object.entries(expected)) {
      for (const [resultPath, value] of Object.entries(values)) {
        const { result } = await run({ url: [`${url}/${format}`], resultPath });
        assert.equal(result, value, resultPath);
      }
    }
  });

  it('gives an error status as the result, unless a value was asked for', async () => {
    const { run, requests } = await site((out) => out.writeHead(404).end('{"a":1}'));
    assert.deepEqual(await run({ retries: 2 }), { result: '404', status: 404, body: '{"a":1}' });
    assert.equal(requests.length, 1);
    await assert.rejects(run({ resultPath: 'a' }), /the status is 404/);
    const plain = await site((out) => out.end('sorry'));
    await assert.rejects(plain.run({ resultPath: 'a' }), /not JSON/);
  });

  it('retries broken connections, 429 and 5xx, as often as it is told', async () => {
    const statuses = [0, 429, 503, 200, 500, 502];
    const { run, requests } = await site((out) => {
      const status = statuses.shift();
      return status ? out.writeHead(status).end() : out.destroy();
    });
    assert.equal((await run({ retries: 5 })).result, '200');
    assert.equal((await run({ retries: 1 })).result, '502');
    assert.equal(requests.length, 6);
  });

  it('stops between attempts', async () => {
    const { run, requests } = await site((out) =>
      out.writeHead(503, { 'Retry-After': '60' }).end(),
    );
    const hangUp = new AbortController();
    const running = run({ retries: 9 }, hangUp.signal);
    await until('the first reply', () => requests[0]?.closed);
    hangUp.abort();
    await assert.rejects(running, /stopped/);
    assert.equal(requests.length, 1);
  });
});
