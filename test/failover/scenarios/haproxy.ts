import assert from 'node:assert/strict';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { read } from '../../docs/pages.js';
import { BLOCKS, isAt } from '../../docs/snippets/blocks.js';
import type { Caller } from '../../lab/phone.js';
import { freeTcpPort } from '../../lab/ports.js';
import { dyingWithUs, findProgram } from '../../lab/programs.js';
import { until } from '../../lab/until.js';
import { dropped, heardFor, logs, PATIENCE_MS, TONES } from '../office.js';
import type { Office, Server } from '../office.js';
import type { FreeSwitchPbx, Seat } from '../pbx.js';

const PAGE = 'docs/high-availability.md';
const CALL_EVERY_MS = 100;
/** Each machine of the manual becomes an address on loopback. */
const LOOPBACK = { manual: '10.0.0.', here: '127.0.9.' };

/** HAProxy with the configuration, and FreeSWITCH with the list, that the manual prints. */
export function behindHaproxy(office: Office<FreeSwitchPbx>) {
  const { pbx } = office;
  let ports: Record<string, number>;
  let haproxy: ChildProcess;
  let proxyLog = '';

  const local = (text: string) =>
    text
      .replaceAll(LOOPBACK.manual, LOOPBACK.here)
      .replace(/\b(8080|8084)\b/g, (port) => String(ports[port]));

  const serve = (seat: Seat) =>
    office.serve(seat, {
      IVRD_ESL_LISTEN: local(`10.0.0.${seat + 1}:8084`),
      IVRD_HTTP_LISTEN: local(`10.0.0.${seat + 1}:8080`),
    });

  function startHaproxy() {
    const block = BLOCKS.find((found) => isAt({ page: PAGE, has: 'listen ivrd' }, found));
    office.site.write('haproxy.cfg', local(block?.text ?? ''));
    const configuration = join(office.site.folder, 'haproxy.cfg');
    const [program, ...args] = dyingWithUs([findProgram('haproxy') ?? '', '-db', '-f']);
    haproxy = spawn(program, [...args, configuration]);
    haproxy.stderr?.on('data', (text) => (proxyLog += text));
  }

  async function stopHaproxy() {
    if (haproxy.kill('SIGKILL')) await once(haproxy, 'exit');
  }

  const proxySays = (text: string) => until(text, () => proxyLog.includes(text), PATIENCE_MS);
  const served = (server: Server) => server.output.split('ended: completed').length - 1;
  const servesMore = (server: Server) => logs(server, 'ended: completed', served(server) + 3);

  before(async () => {
    ports = { 8080: await freeTcpPort(), 8084: await freeTcpPort() };
  });
  after(async () => {
    await stopHaproxy();
    await pbx.setGlobal('ivrd_socket', pbx.addresses.join('|'));
  });

  it('shares calls, and loses none in a rolling restart or once HAProxy is gone', async () => {
    const greeting = office.script(`ivr.play("{short}");`);
    const servers = await Promise.all([serve(0), serve(1)]);
    startHaproxy();
    const list = /`ivrd_socket=(10\.0\.0\.9[^`]+)`/.exec(read(PAGE))?.[1] ?? '';
    await pbx.setGlobal('ivrd_socket', local(list));

    const callers: Caller[] = [];
    const load = setInterval(() => callers.push(office.call(greeting)), CALL_EVERY_MS);
    try {
      // By FreeSWITCH's list alone, the second would get no call.
      await Promise.all(servers.map(servesMore));
      for (const [seat, name] of [...'ab'].entries()) {
        servers[seat].child.kill('SIGTERM');
        assert.deepEqual(await servers[seat].exited, [0, null]);
        await proxySays(`ivrd/${name} is DOWN`);
        servers[seat] = await serve(seat as Seat);
        await proxySays(`ivrd/${name} is UP`);
        await Promise.all(servers.map(servesMore));
      }
    } finally {
      clearInterval(load);
    }
    await Promise.all(callers.map(dropped));

    // This one has to go through the whole list.
    await stopHaproxy();
    servers[0].child.kill('SIGKILL');
    await servers[0].exited;
    callers.push(office.call(greeting));
    await Promise.all(callers.map(dropped));
    const unserved = callers.filter((caller) => heardFor(caller, TONES.short) === 0);
    assert.deepEqual([unserved.length, office.callees.calls.length], [0, 0]);
  });
}
