import { inThread, LONGEST_IN_PLACE } from './in-thread.js';
import { valueInText, type Path } from './result-path.js';

/** Like `valueInText`, but a long reply is parsed in another thread. */
export async function replyValue(text: string, path: Path, stop: AbortSignal): Promise<string> {
  if (text.length <= LONGEST_IN_PLACE) return valueInText(text, path);
  return inThread<string>('http/reply-thread.js', { text, path }, stop);
}
