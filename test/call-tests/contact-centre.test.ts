import { addFlow, addScript, assertFails, assertPasses, runningSite } from './lab.js';

describe('call tests of queues and outbound calls', () => {
  const site = runningSite();
  before(async () => {
    site.insert('queues', { name: 'desk', waiting_flow: 'place' });
    site.insert('queue_agents', { queue: 'desk', number: '201' });
    await addFlow(site, 'desk', { wait: { type: 'Enqueue', properties: { queue: 'desk' } } });
    await addFlow(site, 'place', {
      place: { type: 'Position in Queue', next: 'say' },
      say: { type: 'Prompt', properties: { prompt: '{number:[place]}' } },
    });
    for (const silence of ['0', '1000']) {
      await addFlow(site, `after ${silence}`, {
        wait: { type: 'Wait for Silence (AMD)', properties: { silence }, next: 'say' },
        say: { type: 'Prompt', properties: { prompt: '{one}' } },
      });
    }
  });
  const inQueue = (queue: string, steps: string) =>
    `flow: desk\nqueues: { ${queue} }\nsteps: [${steps}]`;

  it('ring an agent only once those ahead have gone', async () => {
    const steps = 'hear: "{number:3}", wait: 1min, queue moves, hear: "{number:2}", queue moves';
    await assertPasses(site, inQueue('Desk: { ahead: 2 }', `${steps}, transfer: 201`));
    await assertPasses(site, inQueue('desk: { ahead: 1, agents: [301, 302] }', 'transfer: 302'));
  });

  it('say what is wrong with a queue', async () => {
    const moves = 'hear: "{number:1}", queue moves';
    await assertFails(site, inQueue('desk: { agents: [] }', moves), /nobody is ahead/);
    await assertFails(site, inQueue('dsek: { ahead: 1 }', 'transfer: 201'), /never entered "dsek"/);
  });

  it('fail a message that an answering machine would cut', async () => {
    const machine = 'outbound: { greeting: 8s }\nsteps: [hear: one]';
    await assertPasses(site, `flow: after 1000\n${machine}`);
    await assertFails(site, `flow: after 0\n${machine}`, /before the greeting was over/);
    const endless = 'outbound: { greeting: 1min }\nsteps: [{ reach: wait, result: timeout }]';
    await assertPasses(site, `flow: after 1000\n${endless}`);
  });

  it("give an outbound call its parameter unfiltered, and a number its user's properties", async () => {
    const number = await addScript(
      site,
      'log.info([ivr.getParameter(), ivr.getOtherNumber(), ivr.checkVoicemailPin("7", "0042")].join("|"));',
    );
    const setting =
      'from: 101\noutbound: { parameter: a=b }\nuser_properties: { 7: { PIN: 0042 } }';
    await assertPasses(site, `call: ${number}\n${setting}\nsteps: [log: a=b|101|true]`);
  });
});
