export interface CallStart {
  /** A UUID. */
  id: string;
  tenant: string;
  extension: string;
  caller: string;
  /** `freeswitch`, `asterisk` or `simulator`, and the call's id there. */
  switch: string;
  switchCallId: string;
  startedAt: Date;
}

/** The trace of one call. */
export interface Trace {
  event(at: Date, event: { type: string }): void;
  answered(at: Date): void;
  end(at: Date, outcome: string): void;
}

export interface RecordedPrompt {
  tenant: string;
  language: string;
  name: string;
  description: string;
  file: string;
  durationMs: number;
  createdAt: Date;
}

export interface RecordedVoicemail {
  tenant: string;
  user: string;
  caller: string;
  callId: string;
  file: string;
  durationMs: number;
  properties: Record<string, string>;
  createdAt: Date;
}

/** What calls leave in the database. No method waits or throws: rows are written in batches. */
export interface Journal {
  startCall(call: CallStart): Trace;
  /** Replaces the row of an earlier prompt with the same tenant, language and name. */
  addPrompt(prompt: RecordedPrompt): void;
  addVoicemail(voicemail: RecordedVoicemail): void;
}
