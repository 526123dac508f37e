/** The rows as TypeORM gives them: `dataSource.getRepository<CallRow>('calls')`. */

interface NumberedRow {
  id: number;
  tenant: string;
}

export interface ExtensionRow extends NumberedRow {
  number: string;
  type: string;
  description: string | null;
  autoAnswer: string | null;
  language: string | null;
  fallback: string | null;
  flow: string | null;
  properties: string | null;
  note: string | null;
  functionName: string | null;
  parameter: string | null;
}

export interface NoteRow extends NumberedRow {
  name: string;
  source: string;
}

/** A flow or a module template. */
export interface DefinitionRow extends NumberedRow {
  name: string;
  definition: string;
}

export interface IconRow extends NumberedRow {
  name: string;
  image: Buffer;
}

export interface PropertyRow extends NumberedRow {
  name: string;
  value: string | null;
}

export interface UserPropertyRow extends PropertyRow {
  number: string;
}

export interface PromptRow extends NumberedRow {
  language: string;
  name: string;
  description: string | null;
  file: string;
  durationMs: number;
  createdAt: Date;
}

export interface VoicemailRow {
  id: string;
  tenant: string;
  user: string;
  caller: string;
  callId: string | null;
  file: string;
  durationMs: number;
  /** JSON. */
  properties: string | null;
  createdAt: Date;
  heardAt: Date | null;
  /** `queued`, `no-address` or `skipped`; null until a controller has looked at it. */
  mailState: string | null;
}

export interface MailRow {
  /** For a voicemail's mail, the voicemail's id. */
  id: string;
  tenant: string;
  callId: string | null;
  voicemailId: string | null;
  recipients: string;
  subject: string;
  body: string;
  attachmentFile: string | null;
  attachmentName: string | null;
  /** `waiting`, `sent`, `failed` or `cancelled`. */
  status: string;
  attempts: number;
  lastError: string | null;
  claim: string | null;
  createdAt: Date;
  nextAttemptAt: Date;
  finishedAt: Date | null;
}

export interface ScheduleRow extends NumberedRow {
  cron: string;
  note: string;
  functionName: string;
  parameter: string | null;
  timezone: string | null;
  description: string | null;
  enabled: string | null;
  lastRunAt: Date | null;
  /** `running`, `ok` or `failed`. */
  lastStatus: string | null;
  /** What the function returned, or the error. */
  lastResult: string | null;
  lastDurationMs: number | null;
  claim: string | null;
  claimedUntil: Date | null;
}

export interface CallRow {
  id: string;
  tenant: string;
  extension: string;
  caller: string;
  switch: string;
  switchCallId: string;
  startedAt: Date;
  answeredAt: Date | null;
  endedAt: Date | null;
  outcome: string | null;
}

export interface CallEventRow {
  callId: string;
  seq: number;
  tenant: string;
  occurredAt: Date;
  type: string;
  /** JSON: the event's other fields. */
  data: string;
}
