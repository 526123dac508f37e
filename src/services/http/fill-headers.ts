import { UserError } from '../../common/errors.js';
import type { TextPart } from '../text-part.js';
import type { Header } from './outgoing.js';
import { namedLines } from './parts.js';

/** Reads `Name: value` lines. A line break in a value becomes a space. */
export function fillHeaders(parts: TextPart[]): Header[] {
  return namedLines(parts, ':').map(({ number, name, value }) => {
    // The line itself is not shown, since it may hold a token.
    if (!name) throw new UserError(`Line ${number} of the headers must look like "Name: value"`);
    return [name, value.replace(/\p{Cc}+/gu, ' ')];
  });
}
