import type { EntitySchema } from 'typeorm';
import { entity, optional, type Columns } from './columns.js';

export type OutboundStatus = 'waiting' | 'dialing' | 'answered' | 'failed';

export interface OutboundCallRow {
  id: number;
  tenant: string;
  number: string;
  extension: string;
  parameter: string | null;
  notBefore: Date | null;
  maxAttempts: number | null;
  switch: string | null;
  callerId: string | null;
  ringTimeout: number | null;
  retryDelay: number | null;
  status: OutboundStatus;
  attempts: number;
  /** Why the last attempt failed, in one word; `detail` says more. */
  cause: string | null;
  detail: string | null;
  dialedAt: Date | null;
  finishedAt: Date | null;
  callId: string | null;
  /** Names the attempt that holds the row, until `claimedUntil`. */
  claim: string | null;
  claimedUntil: Date | null;
}

export function outboundEntities(columns: Columns): EntitySchema[] {
  const { id, tenant, string, name, uuid, text, time, integer } = columns;
  const calls = entity<OutboundCallRow>(
    'outbound_calls',
    {
      id,
      tenant,
      number: string(64),
      extension: name(64),
      parameter: optional(text),
      notBefore: optional(time),
      maxAttempts: optional(integer),
      switch: optional(name(255)),
      callerId: optional(string(64)),
      ringTimeout: optional(integer),
      retryDelay: optional(integer),
      status: { ...name(16), default: 'waiting' },
      attempts: { ...integer, default: 0 },
      cause: optional(name(32)),
      detail: optional(text),
      dialedAt: optional(time),
      finishedAt: optional(time),
      callId: optional(uuid),
      claim: optional(uuid),
      claimedUntil: optional(time),
    },
    [{ name: 'outbound_calls_due', columns: ['status', 'notBefore'] }],
  );
  return [calls];
}
