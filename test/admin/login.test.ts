import assert from 'node:assert/strict';
import { ApiClient, describeApi, PASSWORD } from './lab.js';

describeApi(
  'Logging in',
  (site) => {
    const browser = (headers = {}) =>
      new ApiClient(site().url, { 'x-requested-with': 'ivrd', ...headers });
    const logIn = (name: string, password = PASSWORD, headers = {}) =>
      browser(headers).send('POST', '/login', { name, password });
    const withCookie = ({ headers }) =>
      browser({ cookie: headers.get('set-cookie').split(';')[0] });

    it('gives a cookie that lasts until logging out, and stores no secret', async () => {
      const answer = await logIn('ADMIN', PASSWORD, { 'x-forwarded-proto': 'https' });
      const [cookie, ...flags] = String(answer.headers.get('set-cookie')).split('; ');
      assert.deepEqual(flags.sort(), ['HttpOnly', 'Path=/', 'SameSite=Strict', 'Secure']);
      const stored = JSON.stringify(await site().sql('SELECT * FROM credentials, accounts'));
      assert.ok(!stored.includes(cookie.split('=')[1]) && !stored.includes(PASSWORD));

      const client = withCookie(answer);
      assert.equal((await client.get('/login')).account.name, 'admin');
      await client.delete('/login');
      assert.equal((await client.send('GET', '/notes')).status, 401);
    });

    it('ends a login that has expired, and renews one in use', async () => {
      const client = browser({ cookie: `ivrd_login=${(await site().addAccount('idle')).login}` });
      const inTwoHours = new Date(Date.now() + 7_200_000)
        .toISOString()
        .replace('T', ' ')
        .slice(0, -1);
      const renewed = () =>
        site().sql('SELECT id FROM credentials WHERE expires_at > ?', [inTwoHours]);
      assert.equal((await renewed()).length, 0);
      await client.get('/notes');
      assert.equal((await renewed()).length, 1);
      await site().sql(
        "UPDATE credentials SET expires_at = '2020-01-01 00:00:00' WHERE kind = 'session'",
      );
      assert.equal((await client.send('GET', '/notes')).status, 401);
    });

    it('limits wrong passwords, even sent at once, without locking out other addresses', async () => {
      const from = { 'x-forwarded-for': '192.0.2.7' };
      const answers = await Promise.all(
        Array.from({ length: 7 }, () => logIn('admin', 'wrong', from)),
      );
      assert.deepEqual(
        answers.map(({ status }) => status).sort(),
        [400, 400, 400, 400, 400, 429, 429],
      );
      assert.equal((await logIn('admin', PASSWORD, from)).status, 429);
      assert.equal((await logIn('admin')).status, 200);
      await site().sql("UPDATE login_attempts SET occurred_at = '2020-01-01 00:00:00'");
      assert.equal((await logIn('admin', PASSWORD, from)).status, 200);
    });

    it("changes one's own password, and ends the other logins", async () => {
      const { login } = await site().addAccount('changer', { role: 'viewer' });
      const client = browser({ cookie: `ivrd_login=${login}` });
      const change = (current: string) =>
        client.send('PUT', '/login/password', { current, password: 'another password' });
      assert.equal((await change('wrong')).body.message, 'The current password is wrong.');
      const changed = await change(PASSWORD);
      assert.equal((await withCookie(changed).get('/login')).account.name, 'changer');
      assert.equal((await client.get('/login')).account, null);
    });

    it('makes the first account from a link that works once', async () => {
      assert.equal(await site().service.web.setupLink(), undefined);
      await site().sql('DELETE FROM accounts');
      assert.deepEqual(await browser().get('/login'), { account: null, needsSetup: true });
      const [, secret] = String(await site().service.web.setupLink()).split('#');
      const setUp = (fields = {}) =>
        browser().send('POST', '/setup', { name: 'first', password: PASSWORD, secret, ...fields });

      assert.equal((await setUp({ secret: 'guess' })).status, 403);
      assert.match((await setUp({ password: 'short' })).body.message, /needs 10/);
      const made = await setUp();
      assert.equal((await withCookie(made).get('/accounts'))[0].tenant, null);
      await site().sql('DELETE FROM accounts');
      assert.equal((await setUp({ name: 'second' })).status, 403);
    });
  },
  { IVRD_HTTP_PROXIES: '127.0.0.1' },
);
