import { z } from 'zod';
import { UserError } from '../../common/errors.js';
import { joinParts, type TextPart } from '../text-part.js';

const MOST_RECIPIENTS = 50;
const LONGEST_ADDRESS = 254;
const SEPARATORS = /[,;\s]+/;

/** One bare address: no name, comment, group or quoting, any of which could hide another. */
export function isAddress(text: string): boolean {
  return text.length <= LONGEST_ADDRESS && z.regexes.html5Email.test(text);
}

export function parseRecipients(text: string): string[] {
  const addresses = [...new Set(text.split(SEPARATORS).filter(Boolean))];
  if (addresses.length === 0) throw new UserError('there is no recipient');
  if (addresses.length > MOST_RECIPIENTS) {
    throw new UserError(`there are more than ${MOST_RECIPIENTS} recipients`);
  }
  const wrong = addresses.find((address) => !isAddress(address));
  if (wrong !== undefined) {
    throw new UserError(`${JSON.stringify(wrong.slice(0, 80))} is not a mail address`);
  }
  return addresses;
}

/** A value may be one address, or a part of one. Only the author's own text can make a list. */
export function recipientsIn(parts: TextPart[]): string[] {
  const text = joinParts(parts, (value) => {
    if (!SEPARATORS.test(value.trim())) return value.trim();
    throw new UserError(`${JSON.stringify(value.slice(0, 80))} is not a single mail address`);
  });
  return parseRecipients(text);
}
