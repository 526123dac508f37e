import type { Definitions } from '../store/definitions.js';
import { isDialable } from '../switches/dial-string.js';
import { agentKey, isOnTheLine, type QueueState, type WaitingCaller } from './state.js';

export interface Match {
  ticket: string;
  number: string;
  /** 0 for an agent who was never rung. */
  freeSince: number;
}

type FreeAgent = Omit<Match, 'ticket'> & { key: string };

/**
 * Gives each caller, in the order of arrival, the agent who has been free longest. Every controller
 * works this out for all callers and acts for its own, so none takes what is due to another's.
 */
export function match(state: QueueState, definitions: Definitions, now: number): Match[] {
  const served = servedTickets(state, now);
  const taken = new Set<string>();
  const freeByQueue = new Map<string, FreeAgent[]>();
  const matches: Match[] = [];

  for (const caller of state.callers) {
    const { ticket, tenant, queue } = caller;
    if (caller.state !== 'waiting' || served.has(ticket)) continue;
    const name = `${tenant}/${queue}`;
    const free = freeByQueue.get(name) ?? freeAgents(caller, state, definitions, now);
    freeByQueue.set(name, free);
    const agent = free.find(({ key }) => !taken.has(key));
    if (!agent) continue;
    taken.add(agent.key);
    matches.push({ ticket, number: agent.number, freeSince: agent.freeSince });
  }
  return matches;
}

/** The callers for whom an agent rings, or has just answered. */
export function servedTickets({ claims }: QueueState, now: number): Set<string> {
  const current = [...claims.values()].filter((claim) => isOnTheLine(claim) && claim.freeAt > now);
  return new Set(current.flatMap(({ ticket }) => ticket ?? []));
}

function freeAgents(
  { tenant, queue }: WaitingCaller,
  { claims }: QueueState,
  definitions: Definitions,
  now: number,
): FreeAgent[] {
  return definitions
    .queueAgents(tenant, queue)
    .filter(({ paused, number }) => !paused && isDialable(number))
    .map((agent) => {
      const key = agentKey(agent);
      return { key, number: agent.number, freeSince: claims.get(key)?.freeAt ?? 0 };
    })
    .filter(({ freeSince }) => freeSince <= now)
    .sort((one, other) => one.freeSince - other.freeSince);
}
