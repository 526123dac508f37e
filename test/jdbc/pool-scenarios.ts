import assert from 'node:assert/strict';
import { plain } from '../../src/services/sql/connection.js';
import { until } from '../lab/until.js';

export function poolScenarios(lab) {
  const { slow, running, Server } = lab.kind;

  async function untilServerRuns(count) {
    if (!lab.server) return;
    const isSo = async () => (await lab.server.asRoot(running)).length === count;
    await until(`the server to run ${count} slow queries`, isSo);
  }

  it('stops a slow query at the limit, on the server too', async () => {
    const session = lab.site.session();
    const connection = await session.connect('db1');
    lab.site.limits.requestMs = 300;
    await assert.rejects(connection.query(plain(slow)), /too long.*300 \(IVRD_LIMIT_REQUEST_MS/);
    await session.close();
    await untilServerRuns(0);
  });

  it('serves other calls during a slow query, and cancels it when its call ends', async () => {
    const session = lab.site.session();
    const connection = await session.connect('db1');
    const cancelled = assert.rejects(connection.query(plain(slow)), /the call has ended/);
    await untilServerRuns(1);
    assert.equal(await lab.site.value('SELECT count(*) FROM members'), '3');
    await session.close();
    await cancelled;
    await untilServerRuns(0);
  });

  it('makes a call wait for a free connection, but not for ever', async () => {
    const one = { 'db1.poolSize': '1' };
    const holder = lab.site.session(one);
    await holder.connect('db1');
    lab.site.limits.requestMs = 100;
    await assert.rejects(lab.site.run('SELECT 1', one), /db1.poolSize.*IVRD_LIMIT_REQUEST_MS/);
    lab.site.limits.requestMs = 60_000;
    const waiters = ['1', '2', '3'].map((number) => lab.site.value(`SELECT ${number}`, one));
    assert.equal(lab.site.databases.borrowed, 1);
    await holder.close();
    assert.deepEqual(await Promise.all(waiters), ['1', '2', '3']);
  });

  it('passes no session state to the next call', async () => {
    await lab.script(`st.execute('CREATE TEMPORARY TABLE scratch (a INT)');
      con.setReadOnly(true); con.setAutoCommit(false); one('SELECT * FROM members');`);
    await assert.rejects(lab.site.run('SELECT * FROM scratch'), /scratch/);
    assert.equal((await lab.site.run('DELETE FROM members')).rowsChanged, 3);
  });

  it('applies an edited property to new calls only', async () => {
    const old = lab.site.session();
    await old.run('db1', ['SELECT 1']);
    const edited = { 'db1.url': 'jdbc:sqlite::memory:' };
    await assert.rejects(lab.site.run('SELECT * FROM members', edited), /no such table/);
    assert.equal((await old.run('db1', ['SELECT * FROM members'])).rows.length, 3);
    await old.close();
  });

  if (!Server) return;

  it("passes none of the server's session settings to the next call", async () => {
    const [change, read] =
      lab.kind.name === 'MariaDB'
        ? ["SET @a = 1, time_zone = '+09:00', NAMES latin1", "SELECT @a, @@time_zone, '千代'"]
        : ['SET search_path = other', 'SHOW search_path'];
    const { rows } = await lab.site.run(read);
    await lab.site.run(change);
    assert.deepEqual((await lab.site.run(read)).rows, rows);
  });

  it('survives a restart of the server', async () => {
    const session = lab.site.session();
    const held = await session.connect('db1');
    await lab.site.run('SELECT 1');
    await lab.server.stop();
    await assert.rejects(lab.site.run('SELECT 1'), /cannot connect to db1.url: .*ECONNREFUSED/);
    await lab.server.restart();
    assert.equal(await lab.site.value('SELECT count(*) FROM members'), '3');
    assert.deepEqual((await held.query(plain('SELECT 1'))).rows, [['1']]);
    await session.close();
  });

  it('reports a wrong password without repeating it', async () => {
    await assert.rejects(lab.site.run('SELECT 1', { 'db1.password': 'hunter2' }), ({ message }) => {
      assert.match(message, /cannot connect to db1.url: .*(denied|authentication failed)/);
      return !message.includes('hunter2');
    });
  });

  it('does not fall back to plain text when TLS is required', async () => {
    const url = `${lab.site.properties['db1.url']}&sslMode=verify-full`;
    const attempt = lab.site.run('SELECT 1', { 'db1.url': url });
    await assert.rejects(attempt, /SSL|secure|certificate/);
  });

  it("does not send the controller's files to the server", async () => {
    const sql =
      lab.kind.name === 'MariaDB'
        ? `LOAD DATA LOCAL INFILE '${lab.site.folder}/none' INTO TABLE members`
        : 'COPY members FROM STDIN';
    await assert.rejects(lab.site.run(sql), /not allowed|COPY from stdin failed/);
  });
}
