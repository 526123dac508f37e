import { keyOf } from '../store/cells.js';
import type { Definitions, QueueAgent } from '../store/definitions.js';
import { isDialable } from '../switches/dial-string.js';
import { servedTickets } from './matching.js';
import { agentKey, queueKey, type Claim, type QueueState } from './state.js';

export interface QueueOverview {
  name: string;
  /** The first comes first. */
  callers: {
    callId: string;
    caller: string;
    waitedMs: number;
    state: 'waiting' | 'ringing' | 'transferring';
  }[];
  agents: { number: string; paused: boolean; state: Claim['state'] | 'paused' | 'undialable' }[];
}

/** A tenant's queues, for people to look at. */
export function overviewOf(
  tenant: string,
  state: QueueState,
  definitions: Definitions,
  now: number,
): QueueOverview[] {
  const served = servedTickets(state, now);
  const stateOf = (agent: QueueAgent): QueueOverview['agents'][number]['state'] => {
    const claim = state.claims.get(agentKey(agent));
    if (claim && claim.freeAt > now) return claim.state;
    if (!isDialable(agent.number)) return 'undialable';
    return agent.paused ? 'paused' : 'free';
  };

  const queues = definitions.allQueues().filter((queue) => keyOf(queue.tenant) === keyOf(tenant));
  return queues.map(({ name }) => ({
    name,
    callers: state.callers
      .filter((caller) => queueKey(caller) === keyOf(tenant, name))
      .map((caller) => ({
        callId: caller.callId,
        caller: caller.caller,
        waitedMs: Math.max(now - caller.enteredAt, 0),
        state: served.has(caller.ticket) ? 'ringing' : caller.state,
      })),
    agents: definitions
      .queueAgents(tenant, name)
      .map((agent) => ({ number: agent.number, paused: agent.paused, state: stateOf(agent) })),
  }));
}
