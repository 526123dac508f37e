import assert from 'node:assert/strict';
import { Workspace } from '../../cli/workspace.js';
import { MariaDb } from '../../lab/mariadb.js';
import type { Caller } from '../../lab/phone.js';
import { freeTcpPort } from '../../lab/ports.js';
import { toneWav } from '../../lab/tones.js';
import { addSounds, dropped, heardFor, hears, logs, TONES } from '../office.js';
import type { Office, Server } from '../office.js';
import type { Seat } from '../pbx.js';

const GREETING = '1';
const LONG_CALL = '2';
const CALL_EVERY_MS = 100;

/** Two controllers that share a database and no folder. */
export function twoControllers(office: Office) {
  let mariadb: MariaDb;
  let databaseUrl: string;
  let sites: Workspace[];

  before(async () => {
    sites = [new Workspace(), new Workspace()];
    for (const site of sites) addSounds(site);
    mariadb = await MariaDb.start();
    databaseUrl = await mariadb.createDatabase();
    await sites[0].run(['init'], { IVRD_DATABASE_URL: databaseUrl });
    const database = new URL(databaseUrl).pathname.slice(1);
    await mariadb.asRoot(
      `INSERT INTO ${database}.notes (name, source)
       VALUES ('play', 'function main(ivr, list) { ivr.play(list); }')`,
    );
    await mariadb.asRoot(
      `INSERT INTO ${database}.extensions (number, type, note, function_name, parameter)
       VALUES (?, 'script', 'play', 'main', '{short}'), (?, 'script', 'play', 'main', '{long}')`,
      [GREETING, LONG_CALL],
    );
  });
  after(async () => {
    for (const site of sites) site.remove();
    await mariadb.dispose();
  });

  const serve = (seat: Seat, settings: Record<string, string> = {}) =>
    office.serve(seat, { IVRD_DATABASE_URL: databaseUrl, ...settings }, sites[seat]);

  it('loses no call in a rolling restart under load', async () => {
    const servers = await Promise.all([serve(0), serve(1)]);
    const lingering = office.call(LONG_CALL);
    await hears(lingering, TONES.long);
    const callers: Caller[] = [];
    const load = setInterval(() => callers.push(office.call(GREETING)), CALL_EVERY_MS);
    async function restart(seat: Seat, meanwhile?: (server: Server) => Promise<void>) {
      servers[seat].child.kill('SIGTERM');
      await meanwhile?.(servers[seat]);
      assert.deepEqual(await servers[seat].exited, [0, null]);
      servers[seat] = await serve(seat);
    }

    try {
      await logs(servers[0], 'ended: completed');
      await restart(0, async () => {
        // The first is still there, draining, while the second takes these.
        await logs(servers[1], 'ended: completed', 3);
        await hears(lingering, TONES.long);
        await lingering.press('1');
      });
      await restart(1);
      await logs(servers[0], 'ended: completed');
    } finally {
      clearInterval(load);
    }

    await Promise.all(callers.map(dropped));
    const unserved = callers.filter((caller) => heardFor(caller, TONES.short) === 0);
    assert.deepEqual([unserved.length, office.callees.calls.length], [0, 0]);
  });

  it("passes calls on when full, and plays from the other's web server", async () => {
    const web = await freeTcpPort();
    // The second has never played this, and has to make it from its own copy.
    for (const site of sites) site.write('sounds/long.wav', toneWav(TONES.long, 59_000));
    const IVRD_MEDIA_URL = `http://127.0.0.1:${web}`;
    const [first] = await Promise.all([
      serve(0, { IVRD_MEDIA_URL, IVRD_LIMIT_CALLS: '1' }),
      serve(1, { IVRD_MEDIA_URL, IVRD_HTTP_LISTEN: `127.0.0.1:${web}` }),
    ]);
    const taken = office.call(LONG_CALL);
    await hears(taken, TONES.long);

    const overflow = office.call(LONG_CALL);
    await hears(overflow, TONES.long);
    assert.equal(office.callees.calls.length, 0);

    // A call that has begun is not begun again by the other controller.
    first.child.kill('SIGTERM');
    await logs(first, 'waiting for 1 live call');
    first.child.kill('SIGTERM');
    await office.reachesOperator(taken);
  });
}
