import { randomUUID } from 'node:crypto';
import type { CallStart, Journal, RecordedPrompt, RecordedVoicemail, Trace } from '../journal.js';
import type { BatchWriter } from './batch-writer.js';
import { CALL_EVENTS, CALLS, promptKey, PROMPTS, VOICEMAILS, type Row } from './tables.js';
import { fitDuration, fitJson, fitText, fitTime } from './values.js';

/** Turns what calls report into rows. */
export class DatabaseJournal implements Journal {
  constructor(private readonly writer: BatchWriter) {}

  startCall(call: CallStart): Trace {
    return new CallTrace(this.writer, call);
  }

  addPrompt(prompt: RecordedPrompt): void {
    const row = {
      tenant: fitText(prompt.tenant, 64),
      language: fitText(prompt.language, 64),
      name: fitText(prompt.name, 255),
      description: fitText(prompt.description),
      file: fitText(prompt.file),
      duration_ms: fitDuration(prompt.durationMs),
      created_at: fitTime(prompt.createdAt),
    };
    this.writer.add(PROMPTS, row, promptKey(row));
  }

  addVoicemail(voicemail: RecordedVoicemail): void {
    this.writer.add(VOICEMAILS, {
      id: randomUUID(),
      tenant: fitText(voicemail.tenant, 64),
      user: fitText(voicemail.user, 255),
      caller: fitText(voicemail.caller, 255),
      call_id: fitText(voicemail.callId, 36),
      file: fitText(voicemail.file),
      duration_ms: fitDuration(voicemail.durationMs),
      properties: fitJson(voicemail.properties),
      created_at: fitTime(voicemail.createdAt),
    });
  }
}

class CallTrace implements Trace {
  private readonly id: string;
  private readonly tenant: string;
  private row: Row;
  private events = 0;

  constructor(
    private readonly writer: BatchWriter,
    call: CallStart,
  ) {
    this.id = fitText(call.id, 36);
    this.tenant = fitText(call.tenant, 64);
    this.row = {
      id: this.id,
      tenant: this.tenant,
      extension: fitText(call.extension, 64),
      caller: fitText(call.caller, 255),
      switch: fitText(call.switch, 64),
      switch_call_id: fitText(call.switchCallId, 255),
      started_at: fitTime(call.startedAt),
      answered_at: null,
      ended_at: null,
      outcome: null,
    };
    writer.add(CALLS, this.row, this.id);
  }

  event(at: Date, { type, ...fields }: { type: string }): void {
    this.writer.add(CALL_EVENTS, {
      call_id: this.id,
      seq: ++this.events,
      tenant: this.tenant,
      occurred_at: fitTime(at),
      type: fitText(type, 64),
      data: fitJson(fields),
    });
  }

  answered(at: Date): void {
    if (this.row.answered_at === null) this.save({ answered_at: fitTime(at) });
  }

  end(at: Date, outcome: string): void {
    this.save({ ended_at: fitTime(at), outcome: fitText(outcome, 32) });
  }

  /** Always the whole row, so that it does not matter whether an earlier version was written. */
  private save(changes: Row): void {
    this.row = { ...this.row, ...changes };
    this.writer.add(CALLS, this.row, this.id);
  }
}
