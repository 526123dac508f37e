import { messageOf } from '../common/errors.js';
import type { Limits } from '../common/limits.js';
import type { SpeechSettings } from '../services/speech/engine.js';
import { EngineSpeaker } from '../services/speech/speaker.js';
import { fault, ok, type Findings } from '../switches/examination.js';

/** Says one word in each voice, past the cache. */
export async function* examineSpeech(settings: SpeechSettings, limits: Limits): Findings {
  const { engine, voices } = settings;
  const speaker = new EngineSpeaker(settings, limits.soundBytes);
  const advice =
    engine === 'openai'
      ? 'Check IVRD_TTS_URL, IVRD_TTS_KEY, IVRD_TTS_MODEL and IVRD_TTS_VOICE.'
      : `Install ${engine}, and check IVRD_TTS_PROGRAM and IVRD_TTS_VOICE.`;

  for (const language of voices.size > 0 ? voices.keys() : ['']) {
    const voice = voices.get(language);
    const who = voice ? `${engine} with the voice ${voice}` : engine;
    try {
      await speaker.prepare('test', language || (voice ? '' : 'en'))?.speak();
      yield ok(`${who} speaks`);
    } catch (error) {
      yield fault(`${who} does not speak: ${messageOf(error)}`, advice);
    }
  }
}
