import assert from 'node:assert/strict';
import type { Route } from '../../src/admin/http/route.js';
import { ApiClient, describeApi, type TestAccount } from './lab.js';

const OPEN = [
  'DELETE /api/login',
  'GET /api/login',
  'GET /api/openapi.json',
  'POST /api/login',
  'POST /api/setup',
];

/** Not GET, yet open to viewers, because they change nothing that is shared. */
const VIEWERS_MAY = [
  'PUT /api/login/password',
  'POST /api/flows/:name/check',
  'POST /api/templates/check',
  'POST /api/export/preview',
  'POST /api/export',
];

const nameOf = ({ method, path }: Route) => `${method} ${path}`;

describeApi('Every route of the API', (site) => {
  let viewer: TestAccount;
  let confined: TestAccount;
  before(async () => {
    viewer = await site().addAccount('viewer', { role: 'viewer' });
    confined = await site().addAccount('confined', { tenant: 'acme' });
  });

  const guarded = () => site().service.web.routes.filter((route) => !OPEN.includes(nameOf(route)));
  const changing = () => guarded().filter(({ method }) => method !== 'GET');

  async function assertRefuses(routes: Route[], client: ApiClient, expected: number, query = '') {
    assert.ok(routes.length > 10);
    const admitted = [];
    for (const route of routes) {
      const path = route.path.slice('/api'.length).replace(/:\w+|\*/g, '1');
      const { status } = await client.send(route.method, path + query);
      if (status !== expected) admitted.push(`${nameOf(route)}: ${status}`);
    }
    assert.deepEqual(admitted, []);
  }

  it('refuses the anonymous, and a token that is not one', async () => {
    await assertRefuses(guarded(), new ApiClient(site().url), 401);
    const loginAsToken = { authorization: `Bearer ${site().admin.login}` };
    await assertRefuses(guarded(), new ApiClient(site().url, loginAsToken), 401);
  });

  it("refuses a viewer's changes", async () => {
    const routes = changing().filter((route) => !VIEWERS_MAY.includes(nameOf(route)));
    await assertRefuses(routes, viewer.api, 403);
    assert.equal((await viewer.api.send('GET', '/extensions')).status, 200);
    assert.equal((await viewer.api.send('GET', '/accounts')).status, 403);
  });

  it('refuses a confined account in another tenant', async () => {
    await assertRefuses(guarded(), confined.api, 403, '?tenant=other');
    await assertRefuses(guarded(), confined.api, 403, '?tenant=-');
    assert.equal((await confined.api.send('GET', '/notes?tenant=acme&tenant=-')).status, 400);
    assert.deepEqual(await confined.api.get('/tenants?tenant=ACME'), ['acme']);
  });

  it('refuses a change that another site could have made the browser send', async () => {
    const cookie = `ivrd_login=${site().admin.login}`;
    await assertRefuses(changing(), new ApiClient(site().url, { cookie }), 403);
    const fromElsewhere = { cookie, 'x-requested-with': 'ivrd', 'sec-fetch-site': 'same-site' };
    await assertRefuses(changing(), new ApiClient(site().url, fromElsewhere), 403);
  });

  it('is described without a login', async () => {
    const { paths } = await new ApiClient(site().url).get('/openapi.json');
    for (const { method, path, summary } of site().service.web.routes) {
      const operation = paths[path.replace(/:(\w+)/g, '{$1}')][method.toLowerCase()];
      assert.equal(operation.summary, summary);
      const inPath = operation.parameters.filter((parameter) => parameter.in === 'path');
      assert.equal(inPath.length, path.split(':').length - 1, `the parameters of ${path}`);
    }
    const { schema } =
      paths['/api/extensions/{number}'].put.requestBody.content['application/json'];
    assert.deepEqual(schema.required, ['type']);
  });
});
