import assert from 'node:assert/strict';
import { onBothDatabases } from './site.js';

onBothDatabases('Icons', (site) => {
  const image = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));

  it("keep every byte, and a tenant's own hide the shared ones", async () => {
    const store = await site.open();
    const icons = [
      { tenant: 'acme', name: 'A.png', image },
      { tenant: '-', name: 'a.png', image: Buffer.from('shared') },
      { tenant: 'other', name: 'b.png', image },
    ];
    await store.saveDefinitions({ icons }, { replace: true });
    assert.deepEqual(await store.icons('ACME'), [icons[0]]);
    assert.deepEqual(await store.icons('-'), [icons[1]]);
  });

  it('are saved in one transaction with the definitions', async () => {
    const store = await site.open();
    const rows = { flows: [{ name: 'f', definition: '{}' }], icons: [{ name: ' ', image }] };
    await assert.rejects(store.saveDefinitions(rows, { replace: true }), /Cannot save the icon/);
    assert.deepEqual(await site.sql('SELECT name FROM flows'), []);
  });
});
