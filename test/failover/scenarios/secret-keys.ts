import assert from 'node:assert/strict';
import { dropped, hears, logs, TONES, type Office } from '../office.js';

export const PIN = '739184';

/** Types a PIN at a script that then spreads it about. Resolves to what the switch has logged. */
export async function typeSecret(office: Office, before?: (callerId: string) => Promise<unknown>) {
  const number = office.script(`
    var pin = ivr.playAndInputSecret("{long}", 8, 20000, "#");
    ivr.getLogger().info("got " + pin + ", " + (pin == "${PIN}"));
    ivr.play("{" + pin + "}");
    ivr.transfer(pin, 1000);
    throw new Error("no account " + pin);`);
  const nowhere = { IVRD_ESL_DIAL: 'sofia/none/{number}', IVRD_ARI_DIAL: 'PJSIP/{number}@none' };
  const server = await office.serve(0, { ...nowhere, IVRD_LOG_LEVEL: 'debug' });
  const logStart = office.pbx.log().length;
  const caller = office.call(number);
  await hears(caller, TONES.long);
  await before?.(caller.callerId);
  await caller.press(`${PIN}#`);
  await logs(server, 'no account ***');
  caller.hangUp();
  await dropped(caller);
  await logs(server, ' ended: ');

  const web = /web app is at (\S+)/.exec(server.output)?.[1];
  const metrics = await fetch(`${web}/metrics`, { headers: { connection: 'close' } });
  const published = await metrics.text();
  server.child.kill('SIGTERM');
  await server.exited;
  const rows = ['calls', 'call_events'].map((table) => office.site.sql(`SELECT * FROM ${table}`));
  const ours = [server.output, published, JSON.stringify(rows)].join('\n');
  assert.match(ours, /got \*\*\*, true/);
  assert.doesNotMatch(ours, new RegExp(`\\b${PIN}\\b`));
  return () => office.pbx.log().slice(logStart);
}
