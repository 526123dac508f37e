import { basename } from 'node:path';
import { messageOf, UserError } from '../../common/errors.js';
import { convert, formatOf } from '../../prompts/audio/convert.js';
import { isSoundFile, PLAYABLE_EXTENSIONS } from '../../prompts/paths.js';

/** Converts the whole sound, as a call would, so that nothing unplayable replaces a good prompt. */
export async function checkUpload(file: string, bytes: Buffer): Promise<void> {
  const refusal = (cause: string): UserError =>
    new UserError(`${basename(file)} cannot be used: ${cause}.`);
  if (!isSoundFile(file)) throw refusal(`ivrd plays ${PLAYABLE_EXTENSIONS.join(', ')}`);
  if (bytes.length === 0) throw refusal('the file is empty');

  let samples = 0;
  try {
    for await (const piece of convert(bytes, formatOf(file, bytes))) samples += piece.length;
  } catch (error) {
    throw refusal(messageOf(error));
  }
  if (samples === 0) throw refusal('it holds no sound');
}
