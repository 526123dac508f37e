import { UserError } from '../../common/errors.js';
import { UnknownEncodingError } from '../../common/text.js';

function encodingAdvice({ likely }: UnknownEncodingError): string {
  if (!likely) return 'name its encoding with --encoding';
  return `it probably needs --encoding ${likely.encoding}, which reads "${likely.sample}"`;
}

/** Runs `work`, and names the file or definition in front of any complaint. */
export function within<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof UnknownEncodingError) {
      throw new UserError(`${place}: ${error.message}; ${encodingAdvice(error)}`);
    }
    if (error instanceof UserError) throw new UserError(`${place}: ${error.message}`);
    if (error instanceof RangeError && error.message.includes('call stack')) {
      throw new UserError(`${place}: its JSON is nested too deeply`);
    }
    throw error;
  }
}
