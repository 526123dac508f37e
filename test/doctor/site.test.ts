import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { MariaDb, missingMariaDb } from '../lab/mariadb.js';
import { freeTcpPort } from '../lab/ports.js';
import { missingProgram } from '../lab/programs.js';
import { describeRequiring } from '../lab/requires.js';
import { Surgery, withPassword } from './surgery.js';

const NEWER = "INSERT INTO ivrd_migrations (timestamp, name) VALUES (1, 'Later1999999999999')";

describe('ivrd doctor, without a switch', () => {
  let site: Surgery;
  beforeEach(async () => (site = await new Surgery().init()));
  afterEach(() => site.remove());
  const files = () => readdirSync(site.folder, { recursive: true }).sort();

  it('changes nothing, and says what would let it check the switch', async () => {
    const before = [files(), readFileSync(site.path('data/ivrd.sqlite'))];
    const others = (await site.findings()).filter(({ verdict }) => verdict !== 'ok');
    assert.equal(others.length, 1);
    assert.equal(others[0].verdict, 'unchecked');
    assert.match(others[0].advice ?? '', /IVRD_ARI_URL.*IVRD_ESL_URL/);
    assert.deepEqual([files(), readFileSync(site.path('data/ivrd.sqlite'))], before);
  });

  it('makes no site in the wrong folder', async () => {
    rmSync(site.path('data'), { recursive: true });
    const before = files();
    await site.finds(
      {},
      /^fault: there is no folder .*data \|/,
      /^fault: .*no database.*ivrd init/,
    );
    assert.deepEqual(files(), before);
  });

  it('finds folders that are files or absent', async () => {
    const settings = { IVRD_SOUNDS_DIR: 'app/index.html', IVRD_FILE_ROOTS: 'gone' };
    await site.finds(settings, /^fault: .*html is a file/, /^fault: .*gone.*IVRD_FILE_ROOTS/);
    await site.finds({ IVRD_HTTP_APP_DIR: site.folder }, /^warning: there is no web app/);
  });

  it("finds a folder for FreeSWITCH's recordings that is another user's", async () => {
    mkdirSync(site.path('data/media/recording'));
    const { getuid } = process;
    process.getuid = () => statSync(site.folder).uid + 1;
    try {
      await site.finds({}, /^fault: this user does not own .*recording.*chown/);
    } finally {
      process.getuid = getuid;
    }
  });

  it('finds tables that are empty, missing, older or newer, and migrates none', async () => {
    site.sql('DELETE FROM extensions');
    await site.finds({}, /^warning: .* has no extensions/);
    site.sql('DROP TABLE mails');
    await site.finds({}, /^fault: .* has no table mails \|/);
    site.sql("DELETE FROM ivrd_migrations WHERE name LIKE 'Jobs%'");
    await site.finds({}, /^warning: .* older release/);
    assert.deepEqual(site.sql("SELECT * FROM ivrd_migrations WHERE name LIKE 'Jobs%'"), []);
    site.sql(NEWER);
    await site.finds({}, /^fault: .* newer release.*Upgrade ivrd/);
  });

  it('finds a file that is damaged, no database, or empty', async () => {
    const bytes = readFileSync(site.path('data/ivrd.sqlite'));
    site.write('data/ivrd.sqlite', bytes.fill(0xff, bytes.length - 4096));
    const [damage] = (await site.findings()).filter(({ verdict }) => verdict === 'fault');
    assert.match(damage.advice ?? '', /restore a backup/);
    site.write('data/ivrd.sqlite', 'Dear diary, '.repeat(100));
    await site.finds({}, /^fault: .*not a database file.*restore a backup/);
    site.write('data/ivrd.sqlite', '');
    await site.finds({}, /^fault: .* none of ivrd's tables/);
  });

  it('finds a port that another program has, or that ivrd could not have', async () => {
    const server = createServer((_request, response) => response.end('{}')).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    try {
      await site.finds({ IVRD_HTTP_LISTEN: address }, /^fault: .*HTTP_LISTEN\) is in use/);
      await site.finds({ IVRD_ESL_LISTEN: address }, /^fault: .*ESL_LISTEN\) is in use/);
    } finally {
      server.close();
    }
    await site.finds({ IVRD_ESL_LISTEN: address, IVRD_HTTP_LISTEN: address }, /are the same/);
    await site.finds({ IVRD_ESL_LISTEN: '192.0.2.1:8084' }, /^fault: .*EADDRNOTAVAIL/);
  });

  it('finds switches, a database and a speech engine that are not there', async () => {
    const address = `127.0.0.1:${await freeTcpPort()}`;
    const report = await site.finds(
      {
        IVRD_DATABASE_URL: `mysql://ivrd:hunter2@${address}/ivrd`,
        IVRD_TTS_ENGINE: 'flite',
        IVRD_TTS_PROGRAM: site.path('flite'),
        IVRD_ARI_URL: `http://ivrd:hunter2@${address}`,
        IVRD_ESL_URL: `esl://:hunter2@${address}`,
      },
      /^fault: .*connection refused.*Start the server/,
      /^fault: flite does not speak: .* was not found/,
      /^fault: it is unreachable .*ECONNREFUSED.*http\.conf/,
      /^fault: it is unreachable .*ECONNREFUSED.*event_socket\.conf/,
    );
    assert.doesNotMatch(report, /hunter2/);
  });

  describeRequiring('with espeak-ng', missingProgram('espeak-ng'), () => {
    it('tries each voice', async () => {
      const settings = { IVRD_TTS_ENGINE: 'espeak-ng', IVRD_TTS_VOICE: 'en,ja=nobody' };
      await site.finds(settings, /^fault: espeak-ng with the voice nobody does not speak/);
    });
  });

  it('lists each bad setting, and exits with 1', async () => {
    site.write('.env', 'IVRD_ARI_URL=ivrd:hunter2@pbx\nIVRD_LOG_LEVEL=loud\n');
    const { code, stdout, stderr } = await site.run(['doctor']);
    assert.deepEqual([code, stderr], [1, '']);
    assert.match(stdout, /FAULT +IVRD_ARI_URL must[^]*FAULT +IVRD_LOG_LEVEL[^]*\n2 faults, /);
    assert.doesNotMatch(stdout, /hunter2/);
  });
});

describeRequiring('ivrd doctor, with real MariaDB', missingMariaDb(), () => {
  let server: MariaDb;
  let site: Surgery;
  before(async () => {
    site = await new Surgery().init();
    server = await MariaDb.start();
  });
  after(async () => {
    await server.dispose();
    site.remove();
  });
  const finds = (url: string, ...expected: RegExp[]) =>
    site.finds({ IVRD_DATABASE_URL: url }, ...expected);

  it('finds a wrong password, an unknown database and one with no tables', async () => {
    const url = await server.createDatabase('hunter2');
    const report = await finds(withPassword(url, 'hunter3'), /^fault: .*password is wrong/);
    assert.doesNotMatch(report, /hunter/);
    await finds(`${url}x`, /^fault: .*unknown database.*CREATE DATABASE/);
    await finds(url, /^fault: .* none of ivrd's tables.*ivrd init/);
    assert.deepEqual(await server.asRoot(`SHOW TABLES FROM ${new URL(url).username}`), []);
  });

  it('passes good tables, but not a user who cannot write, or missing or newer tables', async () => {
    const url = await server.createDatabase();
    const name = new URL(url).username;
    await site.init({ IVRD_DATABASE_URL: url });
    await finds(url);
    await server.asRoot(`REVOKE UPDATE ON ${name}.* FROM ${name}@'127.0.0.1'`);
    await finds(url, /^fault: .*UPDATE command denied.*GRANT ALL/);
    await server.asRoot(`DROP TABLE ${name}.mails`);
    await finds(url, /^fault: .* has no table mails/);
    await server.asRoot(NEWER.replace('INTO ', `INTO ${name}.`));
    await finds(url, /^fault: .* newer release/);
  });

  it('gives up on a server that is silent', async () => {
    const url = await server.createDatabase();
    server.freeze();
    await finds(url, /^fault: .*no answer/);
  });
});
