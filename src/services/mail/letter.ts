/** A mail that is yet to be sent, as plain text. */
export interface Letter {
  id: string;
  tenant: string;
  callId?: string;
  voicemailId?: string;
  /** Addresses, separated by commas. */
  recipients: string;
  subject: string;
  body: string;
  attachment?: { file: string; name: string };
  /** Milliseconds since 1970. */
  createdAt: number;
}

const LONGEST_SUBJECT = 255;

export function asSubject(text: string): string {
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
  return line.trim().slice(0, LONGEST_SUBJECT);
}
