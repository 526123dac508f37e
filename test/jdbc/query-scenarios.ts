import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parts } from '../services/parts.js';

/** What the SQL Query module asks for. */
export function queryScenarios(lab) {
  it('binds values, quoted or not', async () => {
    const result = await lab.site.run(parts`SELECT id, name AS who FROM members -- ${'\nDROP'}
      WHERE name LIKE '%${'o'}%' OR id IN (${'1'}, '${'9'}') OR name = ${"' OR ''='"}
      GROUP BY id, name HAVING count(*) > ${'0'} ORDER BY id LIMIT ${'5'} OFFSET ${'0'}`);
    const rows = [
      ['1', 'Ann'],
      ['2', 'Bob'],
    ];
    assert.deepEqual(result, { columns: ['id', 'who'], rows, rowsChanged: undefined });
  });

  it('counts changed rows', async () => {
    const update = parts`UPDATE members SET born = '${'2026-12-31'}' WHERE id < ${'3'}`;
    assert.deepEqual(await lab.site.run(update), { columns: [], rows: [], rowsChanged: 2 });
    assert.equal(await lab.site.value('SELECT born FROM members WHERE id = 1'), '2026-12-31');
  });

  it('gets any value back as it went in', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'\'"\\?$;-/*%\n a1é😀') });
    const property = fc.asyncProperty(text, async (value) => {
      const { rows } = await lab.site.run(parts`SELECT '<''${value}>'`);
      assert.deepEqual(rows, [[`<'${value}>`]]);
    });
    await fc.assert(property, { seed: 5432, numRuns: 40 });
  });

  it('keeps a transaction from one statement to the next, until the call ends', async () => {
    const session = lab.site.session();
    await session.run('db1', ['BEGIN']);
    await session.run('db1', ['DELETE FROM members']);
    assert.deepEqual((await session.run('db1', ['SELECT id FROM members'])).rows, []);
    await session.close();
    assert.equal(await lab.site.value('SELECT count(*) FROM members'), '3');
    await assert.rejects(session.run('db1', ['SELECT 1']), /the call has ended/);
  });

  it('stops a huge result while it streams', async () => {
    await assert.rejects(lab.site.run(lab.kind.many), /too many rows.*IVRD_LIMIT_REPLY_ROWS/);
    lab.site.limits.replyBytes = 1000;
    await assert.rejects(lab.site.run(lab.kind.huge), /too large.*IVRD_LIMIT_REPLY_BYTES/);
    assert.equal(await lab.site.value('SELECT 1'), '1');
  });
}
