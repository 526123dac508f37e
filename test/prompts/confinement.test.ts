import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../src/common/errors.js';
import { BUILTIN_DIR } from '../../src/prompts/access.js';
import { useSites } from './site.js';

/** Who may play each file by its path, and who may record to it. */
const RIGHTS = {
  'data/recordings/a1.wav': { play: ['-'], record: ['-'] },
  'data/recordings/tenants/acme/a2.wav': { play: ['acme'], record: ['acme'] },
  'data/temp/-/a3.wav': { play: ['-'], record: ['-'] },
  'data/temp/acme/a4.wav': { play: ['acme'], record: ['acme'] },
  'data/voicemail/acme/101/a5.wav': { play: ['acme'], record: [] },
  'data/media/a6.wav': { play: [], record: [] },
  'data/a7.wav': { play: [], record: [] },
  'data/ivrd.sqlite': { play: [], record: [] },
  'sounds/x/a8.wav': { play: ['-', 'acme', 'acme2'], record: ['-'] },
  'sounds/Tenants/ACME/x/a9.wav': { play: ['acme'], record: ['acme'] },
  'root/b1.wav': { play: ['-'], record: ['-'] },
};

async function rightsTo(site, path) {
  const rights = { play: [] as string[], record: [] as string[] };
  for (const tenant of ['-', 'acme', 'acme2']) {
    const [step] = await site.resolve(`(${path})`, { tenant: tenant.toUpperCase() });
    if (step.kind === 'sound') rights.play.push(tenant);
    await site.folders.recordingFile(tenant, path).then(
      () => rights.record.push(tenant),
      (error) => assert.ok(error instanceof UserError),
    );
  }
  return rights;
}

describe('confinement of scripts', () => {
  const newSite = useSites();
  const nobody = { play: [], record: [] };

  for (const roots of [['root'], ['.'], ['root', 'data', 'data/media', 'sounds/Tenants']]) {
    it(`gives each tenant only its own, with the file roots ${roots}`, async () => {
      const site = newSite({ roots });
      const files = Object.keys(RIGHTS);
      for (const file of files) site.put(file);
      for (const file of files) {
        assert.deepEqual(await rightsTo(site, site.path(file)), RIGHTS[file], file);
      }
    });
  }

  it('does not take a neighbour of a file root for the root', async () => {
    const site = newSite({ roots: ['root'] });
    assert.deepEqual(await rightsTo(site, site.put('root2/a.wav')), nobody);
  });

  it('allows a file root that the site placed inside the data folder', async () => {
    const site = newSite({ roots: ['data/extra'] });
    const rights = await rightsTo(site, site.put('data/extra/a.wav'));
    assert.deepEqual(rights, { play: ['-'], record: ['-'] });
  });

  it('keeps the data folder closed when the sounds folder contains it', async () => {
    const site = newSite({ sounds: '.' });
    for (const name of ['data/media/a', 'data/b', 'data/recordings/tenants/acme/c']) {
      site.put(`${name}.wav`);
      assert.match(await site.problem(`{${name}}`), /not found/);
    }
    assert.throws(() => site.folders.promptFile('-', 'data', 'media/a'), /not a place for prompts/);
  });

  it("lets no name, language or extension lead to another tenant's prompts", async () => {
    const site = newSite();
    site.put('sounds/tenants/acme/secret.wav');
    site.put('sounds/tenants/other/own.wav');
    site.put('secret.wav');
    for (const tenant of ['-', 'other']) {
      for (const [playlist, scope] of [
        ['{tenants/acme/secret}', {}],
        ['{../acme/secret}', {}],
        ['{../secret}', {}],
        ['{name:../tenants/acme/secret}', {}],
        ['{acme/secret}', { language: 'TENANTS' }],
        ['{secret}', { language: 'tenants/acme' }],
        ['{secret}', { extension: '../tenants/acme' }],
        ['(../../sounds/tenants/acme/secret.wav)', {}],
      ] as const) {
        assert.match(await site.problem(playlist, { tenant, ...scope }), /not found|no prompt/);
      }
    }
  });

  it('lets neither .. nor a link lead out of the recordings', async () => {
    const site = newSite();
    site.put('elsewhere/a.wav');
    site.link('data/recordings/folder', 'elsewhere');
    site.link('data/recordings/file.wav', 'elsewhere/a.wav');
    site.link('data/recordings/broken', 'elsewhere/missing');
    for (const name of ['folder/a.wav', 'folder/new/b', 'file.wav', 'broken/a']) {
      assert.deepEqual(await rightsTo(site, site.path(`data/recordings/${name}`)), nobody, name);
    }
    await assert.rejects(site.folders.recordingFile('-', '..\\..\\elsewhere\\a'), /outside/);
    await assert.rejects(site.folders.recordingFile('acme', '../acme2/a'), /outside/);
  });

  it("plays the administrator's links as prompts, unless they lead somewhere closed", async () => {
    const site = newSite();
    site.link('sounds/music.wav', site.put('elsewhere/a.wav'));
    site.link('sounds/en', 'elsewhere');
    site.link('sounds/database.ul', site.put('data/ivrd.sqlite'));
    site.link('sounds/theirs.wav', site.put('sounds/tenants/acme/b.wav'));
    assert.equal(await site.source('{music}'), 'sounds/music.wav');
    assert.equal(await site.source('{a}', { tenant: 'acme' }), 'sounds/en/a.wav');
    assert.match(await site.problem('{database}'), /not found/);
    assert.match(await site.problem('{theirs}'), /not found/);
  });

  it('holds when the data folder is itself a link', async () => {
    const site = newSite({ roots: ['disk'] });
    site.put('disk/data/recordings/a.wav');
    site.link('data', 'disk/data');
    assert.equal(await site.source('(a.wav)'), 'data/recordings/a.wav');
    assert.deepEqual(await rightsTo(site, site.put('disk/data/media/b.wav')), nobody);
  });

  it('keeps scripts from recording over the built-in prompts of a checkout', async () => {
    const { folders } = newSite({ sounds: join(BUILTIN_DIR, '..') });
    await assert.rejects(folders.recordingFile('-', join(BUILTIN_DIR, 'en/apology.ul')), /outside/);
  });

  it('gives each tenant a temp folder, and empties them all', async () => {
    const site = newSite();
    assert.equal(site.folders.tempDir('Acme'), site.path('data/temp/acme'));
    assert.deepEqual(readdirSync(site.path('data/temp')), ['acme']);
    assert.throws(() => site.folders.tempDir('../media'), /not a tenant name/);
    site.put('data/temp/acme/a.wav');
    await site.folders.emptyTemp();
    assert.deepEqual(readdirSync(site.path('data/temp')), []);
  });
});
