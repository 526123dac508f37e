import { UserError } from '../../common/errors.js';
import { HostObject, type HostMethods, type HostValue } from '../sandbox.js';

export interface Closeable {
  readonly isClosed: boolean;
}

/** JDBC's rule: once an object is closed, only `close` and `isClosed` work. */
export function closeableObject(
  className: string,
  owner: Closeable,
  whileOpen: HostMethods,
  always: HostMethods,
): HostObject {
  function guarded<Result>(
    methods: Record<string, (...args: HostValue[]) => Result> = {},
  ): typeof methods {
    const entries = Object.entries(methods).map(([name, method]) => {
      const guard = (...args: HostValue[]): Result => {
        if (owner.isClosed) throw new UserError(`cannot call ${name}: the ${className} is closed`);
        return method(...args);
      };
      return [name, guard] as const;
    });
    return Object.fromEntries(entries);
  }
  const isClosed = (): boolean => owner.isClosed;
  return new HostObject(className, {
    immediate: { ...guarded(whileOpen.immediate), ...always.immediate, isClosed },
    blocking: { ...guarded(whileOpen.blocking), ...always.blocking },
  });
}
