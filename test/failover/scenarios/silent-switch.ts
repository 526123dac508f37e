import assert from 'node:assert/strict';
import { dropped, hears, logs, Office, TONES } from '../office.js';
import type { Pbx } from '../pbx.js';

async function outlastSilence(office: Office) {
  const { pbx } = office;
  const menu = office.script(
    `while (ivr.connected()) ivr.play("{short}"); ivr.getLogger().info("work saved");`,
  );
  const greeting = office.script(`ivr.play("{short}");`);
  const server = await office.serve();
  const waiting = office.call(menu);
  await hears(waiting, TONES.short);

  pbx.signal('SIGSTOP');
  await logs(server, 'work saved');
  await logs(server, 'ended: failed');
  await logs(server, `lost ${pbx.name}`);

  pbx.signal('SIGCONT');
  await logs(server, `connected to ${pbx.name}`, 2);
  await office.reachesOperator(waiting);
  const next = office.call(greeting);
  await hears(next, TONES.short);
  await dropped(next);
  assert.doesNotMatch(server.output, /unexpected error/);
}

/** It is nearly all waiting, so it has a switch of its own and runs beside the other scenarios. */
export function silentSwitch(pbx: Pbx) {
  const office = new Office(pbx);
  let outcome: Promise<void>;
  before(async () => {
    await office.open();
    outcome = outlastSilence(office);
    outcome.catch(() => undefined);
  });
  after(async () => {
    await outcome.catch(() => undefined);
    await office.close();
  });
  return () => it('ends its calls, frees their callers, and reconnects', () => outcome);
}
