import assert from 'node:assert/strict';
import { existsSync, linkSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Site } from './site.js';

describe('which SQLite files scripts reach', () => {
  let site, own, acme;
  const open = (file, tenant, sql = 'SELECT 1') =>
    site.value(sql, { 'db1.url': `jdbc:sqlite:${file}` }, tenant);

  before(() => {
    site = new Site();
    own = join(site.dataDir, 'ivrd.sqlite');
    acme = join(site.dataDir, 'databases', 'tenants', 'acme');
    mkdirSync(acme, { recursive: true });
    writeFileSync(own, '');
    writeFileSync(join(site.folder, 'crm.db'), '');
  });
  after(() => site.dispose());

  it('lets the tenant - open any existing file, but not create one anywhere', async () => {
    assert.equal(await open(join(site.folder, 'crm.db'), '-'), '1');
    await assert.rejects(open(join(site.folder, 'typo.db'), '-'), /does not exist/);
  });

  it("refuses ivrd's own database under any name", async () => {
    symlinkSync(own, join(site.folder, 'soft.db'));
    linkSync(own, join(acme, 'hard.db'));
    const names = [own, `${own}-wal`, '../ivrd.sqlite', `file:${own}?mode=ro`, '../../soft.db'];
    for (const name of names) await assert.rejects(open(name, '-'), /ivrd's own database/);
    await assert.rejects(open('hard.db', 'acme'), /ivrd's own database/);
  });

  it('keeps another tenant in its own folder', async () => {
    await open('mine.db', 'Acme', 'CREATE TABLE t (a)');
    assert.ok(existsSync(join(acme, 'mine.db')));
    symlinkSync(join(site.folder, 'crm.db'), join(acme, 'link.db'));
    symlinkSync(join(site.folder, 'new.db'), join(acme, 'dangling.db'));
    for (const name of [join(site.folder, 'crm.db'), '../x.db', 'link.db', 'dangling.db']) {
      await assert.rejects(open(name, 'acme'), /outside the tenant's folder/);
    }
    await assert.rejects(open('../acme/mine.db', 'other'), /outside the tenant's folder/);
  });

  it('refuses statements that open other files', async () => {
    const copy = join(site.folder, 'copy.db');
    const statements = [
      `ATTACH '${own}' AS o`,
      `;\uFEFF/**/attach'${own}'as o`,
      `\uFEFFATTACH '${own}' AS o`,
    ];
    for (const sql of [...statements, `VACUUM main INTO '${copy}'`]) {
      await assert.rejects(open('mine.db', 'acme', sql), /ATTACH and VACUUM INTO are refused/);
    }
    await assert.rejects(
      open('mine.db', 'acme', `SELECT load_extension('${copy}')`),
      /not authorized/,
    );
    assert.ok(!existsSync(copy));
  });
});
