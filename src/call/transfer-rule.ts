import { messageOf } from '../common/errors.js';
import { isDialable } from '../switches/dial-string.js';

export const TRANSFER_RULE = 'transfer.allow';

/** Internal numbers only, because a script may dial whatever the caller types. */
const DEFAULT_RULE = '[0-9]{1,6}';

/** Why a script may not dial `number`, if it may not. `rule` must match the whole number. */
export function transferRefusal(number: string, rule: string | undefined): string | undefined {
  const expression = rule?.trim() || DEFAULT_RULE;
  const refused = `the transfer to ${JSON.stringify(number)} was refused`;
  let allowed: RegExp;
  try {
    // Compiled alone first, so that a stray bracket cannot pair with the ones around it.
    allowed = new RegExp(`^(?:${new RegExp(expression).source})$`);
  } catch (error) {
    return `${refused}: the property ${TRANSFER_RULE} is broken (${messageOf(error)})`;
  }
  if (!isDialable(number)) {
    return `${refused}: whatever ${TRANSFER_RULE} says, a number has only letters, digits and + * # . _ -`;
  }
  if (!allowed.test(number)) {
    return `${refused}: the property ${TRANSFER_RULE} allows ${expression}`;
  }
  return undefined;
}
