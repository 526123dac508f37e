import { UserError } from '../../common/errors.js';
import { UnknownEncodingError } from '../../common/text.js';

/** A complaint with its place in front. Its `cause` is the complaint as it was made. */
export class PlacedError extends UserError {
  constructor(
    readonly place: string,
    complaint: string,
    cause: unknown,
  ) {
    super(`${place}: ${complaint}`, { cause });
  }
}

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
      throw new PlacedError(place, `${error.message}; ${encodingAdvice(error)}`, error);
    }
    if (error instanceof UserError) throw new PlacedError(place, error.message, error);
    if (error instanceof RangeError && error.message.includes('call stack')) {
      throw new PlacedError(place, 'its JSON is nested too deeply', error);
    }
    throw error;
  }
}
