import assert from 'node:assert/strict';
import { ApiClient, describeApi, PASSWORD } from './lab.js';

describeApi('Accounts and tokens', (site) => {
  const bearer = (token: string) => new ApiClient(site().url, { authorization: `Bearer ${token}` });

  it("gives a token its account's present rights, until it is removed", async () => {
    const { api } = site();
    const account = { name: 'Émile', password: PASSWORD, role: 'viewer', tenant: null };
    await api.post('/accounts', account);
    assert.match(
      (await api.send('POST', '/accounts', { ...account, name: 'émile' })).body.message,
      /taken/,
    );
    const client = bearer((await api.post('/tokens', { name: 'ci', account: 'émile' })).token);
    assert.equal((await client.send('PUT', '/properties/a', { value: '1' })).status, 403);
    await api.put('/accounts/Émile', { role: 'administrator', tenant: 'Acme' });
    await client.put('/properties/a', { value: '1' });
    assert.deepEqual(await site().sql('SELECT tenant FROM properties'), [{ tenant: 'acme' }]);
    await api.delete('/accounts/Émile');
    assert.equal((await client.send('GET', '/notes')).status, 401);
  });

  it('revokes a token, and never lists its secret', async () => {
    const { api } = site();
    const { token } = await api.post('/tokens', { name: 'brief', days: 30 });
    await bearer(token).get('/notes');
    const listed = (await api.get('/tokens')).find(({ name }) => name === 'brief');
    assert.equal(
      Math.round((Date.parse(listed.expiresAt) - Date.parse(listed.usedAt)) / 86_400_000),
      30,
    );
    assert.ok(!JSON.stringify(listed).includes(token));
    await api.delete(`/tokens/${listed.id}`);
    assert.equal((await bearer(token).send('GET', '/notes')).status, 401);
  });

  it("keeps a confined administrator to their tenant's accounts", async () => {
    const { api } = await site().addAccount('local', { tenant: 'beta' });
    const [adminToken] = await site().api.get('/tokens');
    const statuses = [
      await api.send('POST', '/accounts', {
        name: 'x',
        password: PASSWORD,
        role: 'viewer',
        tenant: null,
      }),
      await api.send('PUT', '/accounts/local', { role: 'administrator', tenant: null }),
      await api.send('PUT', '/accounts/admin', { role: 'viewer', tenant: 'beta' }),
      await api.send('DELETE', '/accounts/admin'),
      await api.send('POST', '/tokens', { name: 'x', account: 'admin' }),
      await api.send('DELETE', `/tokens/${adminToken.id}`),
    ].map(({ status }) => status);
    assert.deepEqual(statuses, [403, 403, 404, 404, 404, 404]);
    assert.deepEqual(
      (await api.get('/accounts')).map(({ name }) => name),
      ['local'],
    );
    assert.deepEqual(
      (await api.get('/tokens')).map(({ account }) => account),
      ['local'],
    );
  });

  it('lets no administrator remove or demote themselves', async () => {
    const { api } = site();
    assert.equal((await api.send('DELETE', '/accounts/admin')).status, 400);
    assert.equal(
      (await api.send('PUT', '/accounts/admin', { role: 'viewer', tenant: null })).status,
      400,
    );
  });
});
