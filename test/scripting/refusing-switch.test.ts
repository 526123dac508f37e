import assert from 'node:assert/strict';
import { realClock } from '../../src/common/clock.js';
import { SimulatedLeg } from '../../src/switches/simulator/leg.js';
import { addScript, runningSite } from '../call-tests/lab.js';

describe('a call on a switch that refuses its commands', () => {
  const site = runningSite();

  it('still closes its sandbox, when the caller can be neither hung up nor given back', async () => {
    const { controller } = site.service;
    const leg = new SimulatedLeg({ clock: realClock, ring: () => ({}) });
    leg.play = leg.hangUp = leg.giveBack = () => Promise.reject(new Error('refused'));
    const dialled = await addScript(site, '');
    const incoming = { leg, dialled, callerNumber: '1', tenant: undefined };

    assert.equal(await controller.take({ ...incoming, switchName: 'simulator' }), 'failed');
    assert.equal(site.leftovers().sandboxes, 0);
  });
});
