import type { CallContext } from '../call/context.js';
import { UserError } from '../common/errors.js';
import type { Queue } from '../store/definitions.js';

export function findQueue({ definitions, tenant }: CallContext, name: string): Queue {
  const queue = definitions.queue(tenant, name);
  if (!queue) throw new UserError(`there is no queue "${name}" in the table queues`);
  return queue;
}
