import type { Call } from '../call/call.js';
import { findQueue } from '../queues/find-queue.js';
import type { Queues } from '../queues/queues.js';
import type { BlockingMethod } from '../scripting/sandbox.js';
import { text } from './arguments.js';

export function queueMethods(call: Call, queues: Queues): Record<string, BlockingMethod> {
  return {
    /** With no name, the queue that the caller is in. */
    countCallsInQueue: async (queue) => {
      const name = text('queue', queue, '').trim() || call.place?.queue;
      if (!name) return 0;
      return queues.count(call.context.tenant, findQueue(call.context, name).name);
    },
  };
}
