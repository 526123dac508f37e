import assert from 'node:assert/strict';
import { describeApi } from './lab.js';

describeApi(
  'The notes API',
  (site) => {
    const source = 'function main(ivr) {}';

    it('finds problems by line', async () => {
      const { problems, functions } = await site().api.post('/notes/new/check', {
        source: 'function a(ivr) {\n  ivr.play("{absent}");\n  ivr.exec("new", "b");\n}',
      });
      assert.deepEqual(problems.map(({ severity, line }) => `${severity} ${line}`).sort(), [
        'error 3',
        'warning 2',
      ]);
      assert.deepEqual(functions, ['a']);
    });

    it('saves errors only when forced, and never an oversized note', async () => {
      const put = (body: object) => site().api.send('PUT', '/notes/broken', body);
      assert.match((await put({ source: '\nfunction (' })).body.message, /^Line 2: /);
      assert.equal((await put({ source: '\nfunction (', force: true })).status, 200);
      assert.match(
        (await put({ source: ' '.repeat(1001), force: true })).body.message,
        /IVRD_LIMIT_NOTE_BYTES/,
      );
    });

    it('notices that an extension would lose its function', async () => {
      const { api } = site();
      await api.put('/notes/used', { source });
      await api.put('/extensions/30', { type: 'script', note: 'USED', functionName: 'main' });
      assert.deepEqual((await api.get('/notes/used')).usedBy, ['30']);
      const { body } = await api.send('PUT', '/notes/used', { source: 'function other() {}' });
      assert.match(body.message, /extension 30: .* has no function "main"/);
    });

    it('matches a name in any case, and refuses a stale save', async () => {
      const { api } = site();
      const { version } = await api.put('/notes/Été%2F1', { source });
      await api.put('/notes/éTÉ%2F1', { source: '// second', version });
      assert.equal((await site().sql("SELECT id FROM notes WHERE name LIKE '%/1'")).length, 1);
      assert.equal((await api.send('PUT', '/notes/Été%2F1', { source, version })).status, 409);
    });

    it("offers a tenant's note in place of the default one that it hides", async () => {
      const { api } = site();
      await api.put('/notes/Hidden', { source });
      await api.put('/notes/hidden?tenant=own', { source });
      const { notes } = await api.get('/names?tenant=own');
      assert.deepEqual(
        notes.filter((name) => /^hidden$/i.test(name)),
        ['hidden'],
      );
    });

    it('shares the default notes with a tenant, which can copy but not change them', async () => {
      await site().api.put('/notes/common', { source });
      await site().api.put('/notes/private?tenant=other', { source });
      const { api } = await site().addAccount('acme', { tenant: 'acme' });
      assert.equal((await api.send('GET', '/notes/private')).status, 404);
      assert.equal((await api.send('DELETE', '/notes/common')).status, 404);
      const { shared, version } = await api.get('/notes/common');
      assert.equal(shared, true);
      assert.equal((await api.put('/notes/common', { source: '// own', version })).shared, false);
      assert.equal((await site().api.get('/notes/common')).source, source);
      await api.delete('/notes/common');
      assert.equal((await api.get('/notes/common')).source, source);
    });
  },
  { IVRD_LIMIT_NOTE_BYTES: '1000' },
);
