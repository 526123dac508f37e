import { messageOf, UserError } from '../../common/errors.js';
import { withNodeSignal } from '../../common/signals.js';
import type { SpeechEngine, SpeechSettings } from './engine.js';

const COMPLAINT_CHARACTERS = 200;

/** An endpoint like OpenAI's `/v1/audio/speech`. It takes no language: the text and voice decide. */
export function webEngine(
  { url = '', key, model }: SpeechSettings,
  mostBytes: number,
): SpeechEngine {
  const endpoint = new URL(url);
  endpoint.pathname = endpoint.pathname.replace(/(^|\/v1)\/?$/, '/v1/audio/speech');

  async function ask(input: string, voice: string, signal: AbortSignal): Promise<Buffer> {
    const reply = await fetch(endpoint, {
      method: 'POST',
      headers: {
        'Content-Type': 'application/json',
        ...(key && { Authorization: `Bearer ${key}` }),
      },
      body: JSON.stringify({ model, voice, input, response_format: 'wav' }),
      redirect: 'error',
      signal,
    }).catch((error: Error) => {
      throw new UserError(`cannot reach ${endpoint.host}: ${messageOf(error.cause ?? error)}`);
    });
    const body = await readUpTo(reply, mostBytes);
    if (reply.ok) return body;

    // Some servers quote the key that they refuse.
    const complaint = key ? body.toString().replaceAll(key, '***') : body.toString();
    const excerpt = complaint.replace(/\s+/g, ' ').slice(0, COMPLAINT_CHARACTERS);
    throw new UserError(`${endpoint.host} answered ${reply.status}: ${excerpt}`);
  }

  return {
    identity: `openai ${endpoint.href} ${model}`,
    defaultVoice: () => 'alloy',
    speak: (input, voice, stop) => withNodeSignal(stop, (signal) => ask(input, voice, signal)),
  };
}

async function readUpTo(reply: Response, mostBytes: number): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let bytes = 0;
  for await (const piece of (reply.body ?? []) as AsyncIterable<Uint8Array>) {
    bytes += piece.length;
    if (bytes > mostBytes) {
      throw new UserError(`the reply has over ${mostBytes} bytes (IVRD_LIMIT_SOUND_BYTES)`);
    }
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}
