import type { EntitySchema } from 'typeorm';
import { entity, optional, unique, type Columns } from './columns.js';

export interface QueueRow {
  id: number;
  tenant: string;
  name: string;
  waitingFlow: string | null;
  ringTimeout: number | null;
  maxWait: number | null;
  wrapUp: number | null;
}

export interface QueueAgentRow {
  id: number;
  tenant: string;
  queue: string;
  number: string;
  paused: string | null;
}

export interface QueueCallerRow {
  id: number;
  tenant: string;
  queue: string;
  ticket: string;
  callId: string;
  caller: string;
  controller: string;
  state: string;
  enteredAt: Date;
  expiresAt: Date;
}

export interface QueueClaimRow {
  id: number;
  tenant: string;
  number: string;
  state: string;
  ticket: string | null;
  controller: string | null;
  freeAt: Date;
}

export function queuesEntities(columns: Columns): EntitySchema[] {
  const { named, name, uuid, time, integer, id, tenant } = columns;
  return [
    entity<QueueRow>(
      'queues',
      {
        ...named,
        waitingFlow: optional(name(255)),
        ringTimeout: optional(integer),
        maxWait: optional(integer),
        wrapUp: optional(integer),
      },
      [unique('queues_name', 'name')],
    ),
    entity<QueueAgentRow>(
      'queue_agents',
      {
        id,
        tenant,
        queue: name(255),
        number: name(64),
        paused: optional({ ...name(16), default: '0' }),
      },
      [unique('queue_agents_number', 'queue', 'number')],
    ),
    entity<QueueCallerRow>(
      'queue_callers',
      {
        id,
        tenant,
        queue: name(255),
        ticket: uuid,
        callId: uuid,
        caller: name(255),
        controller: uuid,
        state: name(16),
        enteredAt: time,
        expiresAt: time,
      },
      [{ name: 'queue_callers_ticket', columns: ['ticket'], unique: true }],
    ),
    entity<QueueClaimRow>(
      'queue_claims',
      {
        id,
        tenant,
        number: name(64),
        state: name(16),
        ticket: optional(uuid),
        controller: optional(uuid),
        freeAt: time,
      },
      [unique('queue_claims_number', 'number')],
    ),
  ];
}
