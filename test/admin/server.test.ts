import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { Site } from '../calls/stage/site.js';
import { WebSite } from './lab.js';

describe('The web server', () => {
  const app = new Site();
  let site: WebSite;
  before(async () => {
    app.dropFile('index.html', '<meta nonce="CSP_NONCE">');
    site = await WebSite.open({ IVRD_HTTP_APP_DIR: app.folder });
  });
  after(async () => {
    await site.remove();
    rmSync(app.folder, { recursive: true });
  });

  it('gives every deep link the page, under a strict policy with a fresh nonce', async () => {
    const nonces = new Set();
    for (const path of ['/', '/t/acme/notes/a.js']) {
      const response = await fetch(site.url + path);
      const [, nonce] = /nonce="(.+)"/.exec(await response.text()) ?? [];
      const policy = String(response.headers.get('content-security-policy'));
      assert.equal(response.status, 200);
      assert.ok(policy.includes(`script-src 'self'; style-src 'self' 'nonce-${nonce}'`));
      nonces.add(nonce);
    }
    assert.equal(nonces.size, 2);
  });

  it('lets no other response run as markup', async () => {
    const { status, headers } = await site.api.send('GET', '/<script>');
    assert.equal(status, 404);
    assert.match(String(headers.get('content-security-policy')), /default-src 'none'.*sandbox/);
    assert.equal(headers.get('x-content-type-options'), 'nosniff');
  });

  it('answers /healthz, and endpoints that are added later', async () => {
    assert.deepEqual(await (await fetch(`${site.url}/healthz`)).json(), { status: 'ok' });
    site.service.web.addEndpoint('/late/', async ({ url }, reply) => reply.code(503).send(url));
    const response = await fetch(`${site.url}/late/a`);
    assert.deepEqual([response.status, await response.text()], [503, '/late/a']);
  });

  it('logs an unexpected failure, and tells the client nothing of it', async () => {
    site.service.web.addEndpoint('/broken', () => Promise.reject(new Error('inner detail')));
    const response = await fetch(`${site.url}/broken`);
    assert.equal(response.status, 500);
    assert.doesNotMatch(await response.text(), /inner detail/);
    assert.match(site.log.at(-1)?.message ?? '', /inner detail/);
  });

  it('gives 503, and not 401, while it cannot check a token', async () => {
    await site.sql('ALTER TABLE credentials RENAME TO away');
    const { status } = await site.api.send('GET', '/notes');
    await site.sql('ALTER TABLE away RENAME TO credentials');
    assert.equal(status, 503);
  });

  it('names the setting when its port is taken', async () => {
    const taken = { IVRD_HTTP_LISTEN: new URL(site.url).host };
    await assert.rejects(app.start(taken), /Cannot serve the web app on .*IVRD_HTTP_LISTEN/);
  });
});
