import { UserError } from '../../common/errors.js';
import { findQueue } from '../../queues/find-queue.js';
import { Stay } from '../../queues/stay.js';
import type { ModuleType } from '../module-type.js';

export const enqueue: ModuleType = {
  name: 'Enqueue',
  help: 'Holds the caller in a queue, with its waiting flow running, until an agent answers.',
  properties: [
    {
      name: 'queue',
      label: 'Queue',
      kind: 'text',
      refersTo: 'queue',
      required: true,
      help: 'A name from the table `queues`.',
    },
  ],
  result:
    '`connected`; `timeout` after `max_wait`; or `left` after a hang-up, a transfer, or a waiting flow whose result is `leave`.',
  outputs: [
    { when: 'connected', label: 'Connected' },
    { when: 'timeout', label: 'Waited too long' },
    { when: 'left', label: 'Left the queue' },
  ],
  outputsAreAll: true,
  needsCaller: true,
  waits: true,
  run(step) {
    const { call } = step;
    if (call.place) throw new UserError(`the caller is already in queue "${call.place.queue}"`);
    const queue = findQueue(call.context, step.text('queue'));
    const flow = queue.waitingFlow ? step.flowAside(queue.waitingFlow) : undefined;
    return new Stay(call, queue, flow).run(step.bench.tools.queues);
  },
};
