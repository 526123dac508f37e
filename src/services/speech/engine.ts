export const SPEECH_ENGINES = ['espeak-ng', 'flite', 'piper', 'openai'] as const;

export interface SpeechSettings {
  engine: (typeof SPEECH_ENGINES)[number];
  /** By language, in lower case. The empty name has the voice for all others. */
  voices: Map<string, string>;
  /** For a local engine that is not on `PATH` under its own name. */
  program?: string;
  url?: string;
  key?: string;
  model: string;
  timeoutMs: number;
  atOnce: number;
  cacheBytes: number;
}

export interface SpeechEngine {
  /** Whatever, beside the voice, language and text, decides how speech sounds. */
  identity: string;
  /** For a language that the site has given no voice. */
  defaultVoice(language: string): string | undefined;
  /** `text` is one line. Resolves to a WAV or MP3 file's bytes, and rejects soon after `stop`. */
  speak(text: string, voice: string, stop: AbortSignal): Promise<Buffer>;
}
