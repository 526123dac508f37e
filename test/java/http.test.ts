import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { freeTcpPort } from '../lab/ports.js';
import { startEngine } from '../scripting/harness.js';
import { runJava } from './harness.js';

describe("Java's HttpClient", () => {
  let engine, server, origin;

  async function answer(request, response) {
    const body = await text(request);
    if (request.url === '/hold') server.emit('held', response);
    else if (request.url === '/moved') response.writeHead(302, { Location: '/echo' }).end();
    else if (request.url === '/cut') request.socket.destroy();
    else {
      response.writeHead(request.url === '/gone' ? 404 : 200, { 'X-Tag': ['a', 'b'] });
      response.end(JSON.stringify({ method: request.method, key: request.headers.key, body }));
    }
  }

  before(async () => {
    engine = await startEngine();
    server = createServer(answer).listen(0, '127.0.0.1');
    await once(server, 'listening');
    origin = `http://127.0.0.1:${server.address().port}`;
  });
  after(() => {
    server.closeAllConnections();
    server.close();
  });

  /** The statements start on the note's second line. */
  function run(statements, services, base = origin) {
    const setUp = [
      'importPackage(java.net.http); var client = HttpClient.newHttpClient();',
      `function to(path) { return HttpRequest.newBuilder().uri(java.net.URI.create("${base}" + path)) }`,
      'function send(builder) { return client.send(builder.build(), HttpResponse.BodyHandlers.ofString()) }',
    ];
    return runJava(engine, `${setUp.join(' ')}\n${statements}`, services);
  }
  const failure = (builder) => `try { send(${builder}) } catch (e) { return String(e) }`;

  it('posts JSON and reads the reply', async () => {
    const result = await run(`
      var body = new org.json.JSONObject().put("name", "山田");
      var reply = send(to("/echo").header("Key", 7).POST(HttpRequest.BodyPublishers.ofString(body)));
      return [reply.statusCode(), reply.headers().allValues("X-TAG"), new org.json.JSONObject(reply.body())]`);
    const echo = { method: 'POST', key: '7', body: '{"name":"山田"}' };
    assert.deepEqual(result.with(2, JSON.parse(result[2])), [200, ['a', 'b'], echo]);
  });

  it('returns any status, and follows a redirect only when told to', async () => {
    const result = await run(`
      var statuses = ["/gone", "/moved"].map(function (path) { return send(to(path)).statusCode() });
      client = HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL).build();
      return [statuses, send(to("/moved")).uri().getPath()]`);
    assert.deepEqual(result, [[404, 302], '/echo']);
  });

  it('blocks only its own call', async () => {
    const slow = run('return send(to("/hold")).body()');
    const [response] = await once(server, 'held');
    assert.equal(await run('return send(to("/echo")).statusCode()'), 200);
    response.end('late');
    assert.equal(await slow, 'late');
  });

  it("times out at the request's timeout, or at the limit if that is shorter", async () => {
    const within = (ms) => failure(`to("/hold").timeout(java.time.Duration.ofMillis(${ms}))`);
    assert.match(await run(within(30)), /^java.net.http.HttpTimeoutException: .*30 ms/);
    const limits = { requestMs: 30 };
    assert.match(await run(within(60_000), { limits }), /Timeout.*IVRD_LIMIT_REQUEST_MS/);
  });

  it('throws IOException for a cut connection and for too large a reply', async () => {
    assert.match(await run(failure('to("/cut")')), /^java.io.IOException: /);
    const limits = { replyBytes: 5 };
    assert.match(await run(failure('to("/echo")'), { limits }), /IOException.*REPLY_BYTES/);
  });

  it("names the script's line when the connection is refused", async () => {
    const base = `http://127.0.0.1:${await freeTcpPort()}`;
    const statements = '\nclient.send(to("/").build(), HttpResponse.BodyHandlers.discarding())';
    await assert.rejects(run(statements, {}, base), /line 3: java.net.ConnectException: /);
  });

  it('ends a request when the call is stopped', async () => {
    const stop = new AbortController();
    const waiting = run(failure('to("/hold")'), { stopped: stop.signal });
    await once(server, 'held');
    stop.abort();
    assert.match(await waiting, /^java.io.IOException: .*stopped/);
  });
});
