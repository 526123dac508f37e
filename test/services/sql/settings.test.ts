import assert from 'node:assert/strict';
import { readSettings } from '../../../src/services/sql/settings.js';

function read(url, others = { user: 'root' }) {
  return readSettings('db1', (name) => ({ url, ...others })[name.slice('db1.'.length)]);
}

describe('database properties', () => {
  it("reads the guide's URL, even with the line break that it is printed with", () => {
    const url = 'jdbc:mysql://localhost:3306/dbname?useUnicode=true&charac\nterEncoding=UTF-8';
    assert.deepEqual(read(url, { user: 'root', password: 'root', driver: 'any' }), {
      dialect: 'mysql',
      host: 'localhost',
      port: 3306,
      database: 'dbname',
      user: 'root',
      password: 'root',
      tls: 'prefer',
      schema: undefined,
      poolSize: 20,
    });
  });

  it('takes the login from the URL when no property gives it', () => {
    const { host, port, user, password } = read(
      'jdbc:postgresql://[::1]/a?user=u&password=p%26#',
      {},
    );
    assert.deepEqual([host, port, user, password], ['::1', 5432, 'u', 'p&#']);
    assert.equal(read('jdbc:postgresql:crm').database, 'crm');
  });

  it("understands each Java driver's way to ask for TLS", () => {
    const queries = [
      'useSSL=false',
      'useSSL=true',
      'ssl=true',
      'sslMode=VERIFY_CA',
      'sslmode=require',
    ];
    const modes = queries.map((query) => read(`jdbc:mariadb://h/d?${query}`).tls);
    assert.deepEqual(modes, ['off', 'require', 'verify', 'verify', 'require']);
  });

  it('names the property that is wrong, and never the password', () => {
    const mistakes = [
      [() => read(undefined), /db1.url is not set/],
      [() => read('jdbc:oracle:thin:u/hunter2@h'), /db1.url must start with/],
      [() => read('jdbc:mysql://u:hunter2/@h/d'), /db1.url is malformed/],
      [() => read('jdbc:mysql://h/d?password=hunter2', {}), /db1.user is not set/],
      [() => read('jdbc:sqlite:a.db', { poolSize: '0' }), /db1.poolSize must be/],
    ];
    for (const [attempt, expected] of mistakes) {
      assert.throws(attempt, ({ message }) => expected.test(message) && !/hunter2/.test(message));
    }
  });
});
