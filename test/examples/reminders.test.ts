import assert from 'node:assert/strict';
import { DateTime } from 'luxon';
import { addAccount } from '../../src/admin/access/accounts.js';
import { addToken } from '../../src/admin/access/tokens.js';
import { write } from '../../src/admin/rows/sql.js';
import { addExamples } from '../../src/cli/examples.js';
import { parseSettings } from '../../src/cli/settings.js';
import { openSqlite } from '../../src/common/sqlite.js';
import { PATIENT } from '../call-tests/lab.js';
import { Site } from '../calls/stage/site.js';
import { until } from '../lab/until.js';

describe("the examples' schedule", () => {
  const site = new Site();
  before(() => site.start(PATIENT));
  after(() => site.remove());

  it("queues one call for each of tomorrow's appointments, past a wrong number", async () => {
    const { store, web } = site.service;
    await addExamples(store, parseSettings({}, site.folder));
    const own = openSqlite(site.path('data/databases/example.sqlite'));
    const book = own.prepare("INSERT INTO appointments (phone, day, time) VALUES (?, ?, '10:00')");
    const inDays = (days: number) => DateTime.now().plus({ days }).toISODate();
    book.run('nobody', inDays(1));
    book.run('103', inDays(1));
    book.run('104', inDays(7));
    own.close();

    const token = await write(await store.connect(), async (session) => {
      const wanted = { name: 'ann', role: 'administrator', tenant: null } as const;
      return addToken(session, await addAccount(session, wanted, 'no password'), 'reminders');
    });
    site.insert('properties', { name: 'example.token', value: token });
    site.insert('properties', { name: 'example.api', value: new URL('/api', web.url).href });
    site.database.exec("UPDATE schedules SET enabled = 1, cron = '* * * * * *'");

    const isIdle = () =>
      site.select("SELECT id FROM schedules WHERE last_result = 'calls queued: 0'").length > 0;
    await until('a run that finds nothing new', isIdle, 80_000);
    assert.deepEqual(site.select('SELECT number, extension, parameter FROM outbound_calls'), [
      { number: '101', extension: '2025', parameter: '1' },
      { number: '103', extension: '2025', parameter: '3' },
    ]);
  });
});
