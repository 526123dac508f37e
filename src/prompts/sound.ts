/** Whose prompts a playlist means. */
export interface PromptScope {
  tenant: string;
  extension: string;
  language: string;
}

/** A prompt, converted for the switches. */
export interface Sound {
  /** The absolute path of the file that it was made from. */
  source: string;
  /** The absolute path of an 8 kHz, 16-bit mono `.wav` in the media folder. */
  path: string;
  durationMs: number;
}

export type PlaylistStep =
  | { kind: 'sound'; sound: Sound }
  | { kind: 'keys'; keys: string }
  /** A missing or unreadable prompt; the rest of the playlist still plays. */
  | { kind: 'problem'; message: string };
