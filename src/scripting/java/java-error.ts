import { UserError } from '../../common/errors.js';

/** Reaches the script as the Java exception of that name. */
export class JavaError extends UserError {
  constructor(className: string, message: string) {
    super(message);
    this.name = className;
  }
}

export function illegalArgument(message: string): JavaError {
  return new JavaError('java.lang.IllegalArgumentException', message);
}
