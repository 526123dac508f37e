import assert from 'node:assert/strict';
import { describeApi } from '../lab.js';
import { emptyTables, insert, PNG, SCRIPTED_SVG } from './fixtures.js';

describeApi('the icons API', (site) => {
  const send = (method, path, body?) => site().api.send(method, path, body);
  beforeEach(() => emptyTables(site()));

  it('has default icons, which cannot be deleted or replaced', async () => {
    const icons = await site().api.get('/icons');
    assert.ok(icons.length >= 20);
    for (const { name } of icons) {
      assert.equal(
        (await send('GET', `/icons/${name}`)).headers.get('content-type'),
        'image/svg+xml',
      );
    }
    assert.equal((await send('DELETE', '/icons/ivrd-star.svg')).status, 403);
    assert.equal((await send('POST', '/icons/ivrd-star.svg', PNG)).status, 409);
  });

  it('adds, serves by content, lists and deletes an icon', async () => {
    await site().api.post('/icons/Café.gif', PNG);
    await insert(site(), 'module_templates', 'Shop$Order', { icon: 'images/café.gif' });
    const { headers, body } = await send('GET', `/icons/${encodeURIComponent('images/CAFÉ.gif')}`);
    assert.deepEqual([headers.get('content-type'), body], ['image/png', PNG]);
    const [first] = await site().api.get('/icons');
    assert.deepEqual(first, { name: 'Café.gif', origin: 'own', usedBy: ['Shop$Order'] });
    assert.equal((await send('POST', '/icons/café.gif', PNG)).status, 409);

    await site().api.delete('/icons/café.gif');
    assert.equal((await send('GET', '/icons/Café.gif')).status, 404);
  });

  it('refuses what is no image, is too large, or has an unsafe name', async () => {
    const wide = Buffer.from(PNG);
    wide.writeUInt32BE(5000, 16);
    const unfit = [
      '<html><svg/></html>',
      '<svg/>',
      SCRIPTED_SVG.subarray(0, -3),
      PNG.subarray(0, 10),
      wide,
    ];
    for (const bytes of unfit) {
      assert.equal((await send('POST', '/icons/a.svg', Buffer.from(bytes))).status, 400);
    }
    assert.equal((await send('POST', '/icons/..%2Fa.png', PNG)).status, 400);
    const heavy = Buffer.concat([PNG, Buffer.alloc(256 * 1024)]);
    assert.equal((await send('POST', '/icons/a.png', heavy)).status, 413);
    assert.deepEqual(await site().sql('SELECT name FROM icons'), []);
  });

  it('serves an SVG sandboxed, and never a row that is no image', async () => {
    await site().api.post('/icons/a.svg', SCRIPTED_SVG);
    const { headers } = await send('GET', '/icons/a.svg');
    assert.match(headers.get('content-security-policy') ?? '', /^default-src 'none';.*; sandbox$/);
    assert.equal(headers.get('content-disposition'), 'attachment');
    assert.equal(headers.get('x-content-type-options'), 'nosniff');

    await site().sql("INSERT INTO icons (name, image) VALUES ('b.svg', '<html></html>')");
    assert.equal((await send('GET', '/icons/b.svg')).status, 404);
  });

  it("lets a tenant use the default tenant's icons, and change only its own", async () => {
    await site().api.post('/icons/shared.png', PNG);
    const { api } = await site().addAccount('acme-admin', { tenant: 'acme' });
    await api.post('/icons/own.png', PNG);
    const origins = (await api.get('/icons')).slice(0, 2).map(({ origin }) => origin);
    assert.deepEqual(origins, ['own', 'shared']);
    assert.deepEqual(await api.get('/icons/shared.png'), PNG);
    assert.equal((await api.send('DELETE', '/icons/shared.png')).status, 403);
    assert.equal((await send('GET', '/icons/own.png')).status, 404);
  });
});
