import { realClock } from '../../common/clock.js';
import { UserError } from '../../common/errors.js';
import { onAbort, withStop } from '../../common/signals.js';
import type { Speaker, Utterance } from '../../prompts/speech-cache.js';
import type { SpeechEngine, SpeechSettings } from './engine.js';
import { localEngine } from './local-engines.js';
import { plainText } from './plain-text.js';
import { webEngine } from './web-engine.js';

/** The most that OpenAI's endpoint takes; about five minutes of speech. */
const LONGEST_TEXT = 4096;
const LONGEST_WITH_MARKUP = 8 * LONGEST_TEXT;

/** The site's speech engine, with a deadline and a cap on how much runs at once. */
export class EngineSpeaker implements Speaker {
  readonly cacheBytes: number;
  private readonly engine: SpeechEngine;
  private readonly waiting = new Set<() => void>();
  private running = 0;

  constructor(
    private readonly settings: SpeechSettings,
    mostSoundBytes: number,
  ) {
    const { engine, program } = settings;
    this.cacheBytes = settings.cacheBytes;
    this.engine =
      engine === 'openai' ? webEngine(settings, mostSoundBytes) : localEngine(engine, program);
  }

  prepare(written: string, callLanguage: string): Utterance | undefined {
    const text = written.length > LONGEST_WITH_MARKUP ? written : plainText(written);
    if (text.length > LONGEST_TEXT) throw new UserError(`it is over ${LONGEST_TEXT} characters`);
    if (text === '') return undefined;

    const language = callLanguage.trim().toLowerCase().replaceAll('_', '-');
    const voice = this.voiceFor(language);
    return {
      key: JSON.stringify([this.engine.identity, voice, language, text]),
      speak: () => this.speak(text, voice),
    };
  }

  private voiceFor(language: string): string {
    const { voices, engine } = this.settings;
    // A script can set the language, and espeak-ng takes it as the name of a file.
    const isCode = /^[a-z]{2,3}(-[a-z\d]+)*$/.test(language);
    const voice =
      voices.get(language) ??
      voices.get(language.replace(/-.*/, '')) ??
      voices.get('') ??
      (isCode ? this.engine.defaultVoice(language) : undefined);
    if (voice) return voice;
    throw new UserError(
      `${engine} has no voice for the language "${language}"; name one in IVRD_TTS_VOICE`,
    );
  }

  /** The deadline covers the wait for a turn, since the caller hears silence during both. */
  private speak(text: string, voice: string): Promise<Buffer> {
    const { timeoutMs, engine } = this.settings;
    return withStop([], async (signal, giveUp) => {
      void realClock.sleep(timeoutMs, signal).then(giveUp);
      await this.takeTurn(signal);
      try {
        return await this.engine.speak(text, voice, signal);
      } catch (error) {
        if (!signal.aborted) throw error;
        throw new UserError(`${engine} took over ${timeoutMs} ms (IVRD_TTS_TIMEOUT_MS)`);
      } finally {
        this.passTurn();
      }
    });
  }

  private async takeTurn(stop: AbortSignal): Promise<void> {
    const { atOnce, timeoutMs } = this.settings;
    if (this.running < atOnce) {
      this.running++;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      this.waiting.add(resolve);
      onAbort(stop, () => {
        if (!this.waiting.delete(resolve)) return;
        const busy = `the engine was busy with ${atOnce} other texts (IVRD_TTS_AT_ONCE)`;
        reject(new UserError(`${busy} for ${timeoutMs} ms`));
      });
    });
  }

  private passTurn(): void {
    const [next] = this.waiting;
    if (next) {
      this.waiting.delete(next);
      next();
    } else {
      this.running--;
    }
  }
}
