import assert from 'node:assert/strict';
import { masked } from '../../src/admin/properties/secrets.js';
import { describeApi } from './lab.js';

describe('Masking a property', () => {
  it('hides a whole value by its name', () => {
    for (const name of ['db1.password', 'crm.apiKey', 'API_TOKEN', 'pin', 'smtp.pass', 'key2']) {
      assert.equal(masked(name, 'hunter2'), '********', name);
    }
    for (const name of ['shipping', 'db1.user', 'keyword', 'author']) {
      assert.equal(masked(name, 'plain'), 'plain');
    }
  });

  it('hides the secrets within a value', () => {
    for (const value of [
      'jdbc:mysql://me:SECRET@db/crm',
      'redis://:SECRET@db',
      'jdbc:postgresql://db/crm?user=me&password=SECRET&ssl=true',
      'Server=db;Pwd=SECRET;Database=crm',
      'host=db user=me password=SECRET',
      'next=https://crm/?api_key=SECRET',
    ]) {
      assert.equal(
        masked('url', value.replace('SECRET', 'p@ss/1')),
        value.replace('SECRET', '********'),
      );
    }
    assert.equal(masked('url', 'https://crm:8443/a?b=c'), 'https://crm:8443/a?b=c');
  });
});

describeApi('The properties API', (site) => {
  const live = (name: string) => site().service.store.definitions.property('-', name);

  it('never sends a password back, nor anything made from it', async () => {
    const { api } = site();
    const first = await api.put('/properties/db1.password', { value: 'hunter1' });
    assert.deepEqual(await api.put('/properties/db1.password', { value: 'hunter2' }), first);
    assert.equal(live('db1.password'), 'hunter2');
    assert.doesNotMatch(JSON.stringify(await api.get('/properties')), /hunter/);
    assert.equal((await api.get('/properties?search=hunter')).total, 0);
  });

  it('keeps a masked value as it is, but does not carry its secret to another address', async () => {
    const { api } = site();
    const { value, version } = await api.put('/properties/db2.url', {
      value: 'jdbc:mysql://me:hunter2@db/crm',
    });
    await api.put('/properties/db2.url', { value, version });
    const moved = await api.send('PUT', '/properties/db2.url', {
      value: value.replace('@db', '@other'),
    });
    assert.match(moved.body.message, /Type the secret again/);
    assert.equal(live('db2.url'), 'jdbc:mysql://me:hunter2@db/crm');
  });

  it('keeps user properties apart by number and tenant', async () => {
    const { api } = site();
    const { version } = await api.put('/user-properties/101/email', { value: 'a@example.com' });
    await api.put('/user-properties/102/email', { value: 'b@example.com' });
    await api.put('/user-properties/101/email?tenant=acme', { value: 'c@example.com' });
    const { items } = await api.get('/user-properties?search=101');
    assert.deepEqual(
      items.map(({ value }) => value),
      ['a@example.com'],
    );
    assert.equal((await api.get('/user-properties?search=%25')).total, 0);

    await site().sql("UPDATE user_properties SET value = 'x' WHERE number = '101'");
    assert.equal(
      (await api.send('PUT', '/user-properties/101/email', { value: '', version })).status,
      409,
    );
    await api.delete('/user-properties/101/email');
    assert.deepEqual(
      (await api.get('/user-properties')).items.map(({ number }) => number),
      ['102'],
    );
  });
});
