import type { EntitySchema } from 'typeorm';
import type { MailRow, ScheduleRow } from '../rows.js';
import { entity, optional, type Columns } from './columns.js';

export function jobsEntities(columns: Columns): EntitySchema[] {
  const { string, name, uuid, text, time, integer, id, tenant } = columns;
  return [
    entity<ScheduleRow>('schedules', {
      id,
      tenant,
      cron: string(255),
      note: name(255),
      functionName: string(255),
      parameter: optional(text),
      timezone: optional(string(64)),
      description: optional(text),
      enabled: optional({ ...name(16), default: '1' }),
      lastRunAt: optional(time),
      lastStatus: optional(name(16)),
      lastResult: optional(text),
      lastDurationMs: optional(integer),
      claim: optional(uuid),
      claimedUntil: optional(time),
    }),
    entity<MailRow>(
      'mails',
      {
        id: { ...uuid, primary: true },
        tenant,
        callId: optional(uuid),
        voicemailId: optional(uuid),
        recipients: text,
        subject: text,
        body: text,
        attachmentFile: optional(text),
        attachmentName: optional(text),
        status: { ...name(16), default: 'waiting' },
        attempts: { ...integer, default: 0 },
        lastError: optional(text),
        claim: optional(uuid),
        createdAt: time,
        nextAttemptAt: time,
        finishedAt: optional(time),
      },
      [
        { name: 'mails_due', columns: ['status', 'nextAttemptAt'] },
        { name: 'mails_finished', columns: ['finishedAt'] },
      ],
    ),
  ];
}
