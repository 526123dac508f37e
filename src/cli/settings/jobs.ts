import { z } from 'zod';
import type { RetentionSettings } from '../../jobs/retention/retention.js';
import { isAddress } from '../../services/mail/addresses.js';
import type { MailSettings } from '../../services/mail/courier.js';
import { parseSmtpUrl } from '../../services/mail/smtp-url.js';
import { SPEECH_ENGINES, type SpeechSettings } from '../../services/speech/engine.js';
import { wholeNumber, type Reader } from './reader.js';

export interface JobSettings {
  /** Undefined while mail is off; likewise speech. */
  mail?: MailSettings;
  speech?: SpeechSettings;
  scheduleLimitMs: number;
  retention: RetentionSettings;
}

const MIB = 1024 * 1024;

// No message repeats the value, which holds a password.
const smtpUrl = z.string().transform((text, context) => {
  const server = parseSmtpUrl(text);
  if (server) return server;
  context.addIssue(
    'must look like smtp://user:password@host:587 or smtps://..., ' +
      'with at most ?tls=required, optional or off; percent-encode the user and password',
  );
  return z.NEVER;
});

const sender = z.string().transform((text, context) => {
  const [, name = '', address = text] = /^"?(.*?)"?\s*<(.*)>$/.exec(text) ?? [];
  if (!isAddress(address)) context.addIssue('must look like IVR <ivr@example.com>');
  return { name, address };
});

/** `slt,ja=kyoko`. The voice that has no language is kept under the empty name. */
const voices = z.string().transform((text) => {
  const entries = text.split(',').filter((entry) => entry.trim() !== '');
  const pairs = entries.map((entry): [string, string] => {
    const [, language = '', voice = entry] = /^\s*([\w-]+)\s*=(.+)$/.exec(entry) ?? [];
    return [language.toLowerCase().replaceAll('_', '-'), voice.trim()];
  });
  return new Map(pairs);
});

const webAddress = z.string().refine((text) => {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return false;
  const { username, password } = new URL(text);
  return username === '' && password === '';
}, 'must look like http://host:8880/v1/audio/speech, with any key in IVRD_TTS_KEY');

const days = z
  .string()
  .regex(/^([1-9]\d{0,4}|forever)$/, 'must be a number of days above 0, or forever')
  .transform((text) => (text === 'forever' ? undefined : Number(text)));

function readMail(reader: Reader): MailSettings | undefined {
  const mistakesBefore = reader.mistakes.length;
  const server = reader.read('IVRD_SMTP_URL', smtpUrl.optional());
  const from = reader.read('IVRD_MAIL_FROM', sender.optional());
  const retryMs = reader.read('IVRD_MAIL_RETRY_MS', wholeNumber, '30000');
  if (server && !from && reader.mistakes.length === mistakesBefore) {
    reader.mistakes.push('IVRD_MAIL_FROM must be set along with IVRD_SMTP_URL');
  }
  return server && from && { server, from, retryMs };
}

function readSpeech(reader: Reader): SpeechSettings | undefined {
  const read = reader.read.bind(reader);
  const engineName = z.enum(SPEECH_ENGINES, `must be one of ${SPEECH_ENGINES.join(', ')}`);
  const key = z.string().regex(/^[!-~]+$/, 'may have only ASCII characters, and no spaces');
  const engine = read('IVRD_TTS_ENGINE', engineName.optional());
  const details = {
    voices: read('IVRD_TTS_VOICE', voices, ''),
    program: read('IVRD_TTS_PROGRAM', z.string().optional()),
    url: read('IVRD_TTS_URL', webAddress.optional()),
    key: read('IVRD_TTS_KEY', key.optional()),
    model: read('IVRD_TTS_MODEL', z.string(), 'tts-1'),
    timeoutMs: read('IVRD_TTS_TIMEOUT_MS', wholeNumber, '10000'),
    atOnce: read('IVRD_TTS_AT_ONCE', wholeNumber, '4'),
    cacheBytes: read('IVRD_TTS_CACHE_BYTES', wholeNumber, String(256 * MIB)),
  };
  if (engine === 'openai' && !details.url) {
    reader.mistakes.push('IVRD_TTS_URL must be set for the engine openai');
  }
  if (engine === 'piper' && details.voices.size === 0) {
    reader.mistakes.push("IVRD_TTS_VOICE must name a voice's .onnx file for the engine piper");
  }
  return engine && { engine, ...details };
}

export function readJobSettings(reader: Reader): JobSettings {
  return {
    mail: readMail(reader),
    speech: readSpeech(reader),
    scheduleLimitMs: reader.read('IVRD_LIMIT_SCHEDULE_MS', wholeNumber, '600000'),
    retention: {
      traces: reader.read('IVRD_KEEP_TRACES_DAYS', days, '30'),
      calls: reader.read('IVRD_KEEP_CALLS_DAYS', days, 'forever'),
      recordings: reader.read('IVRD_KEEP_RECORDINGS_DAYS', days, 'forever'),
      voicemails: reader.read('IVRD_KEEP_VOICEMAILS_DAYS', days, 'forever'),
      mail: reader.read('IVRD_KEEP_MAIL_DAYS', days, '30'),
      media: reader.read('IVRD_KEEP_MEDIA_DAYS', days, '30'),
    },
  };
}
