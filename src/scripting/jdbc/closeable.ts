import { UserError } from '../../common/errors.js';
import { HostObject, type HostMethods, type HostValue } from '../sandbox.js';

export interface Closeable {
  readonly isClosed: boolean;
}

const closedMethods = new Map<string, HostMethods>();

function refuse(className: string, method: string): never {
  throw new UserError(`cannot call ${method}: the ${className} is closed`);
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
        if (owner.isClosed) refuse(className, name);
        return method(...args);
      };
      return [name, guard] as const;
    });
    return Object.fromEntries(entries);
  }
  const isClosed = (): boolean => owner.isClosed;
  const methods = {
    immediate: { ...guarded(whileOpen.immediate), ...always.immediate, isClosed },
    blocking: { ...guarded(whileOpen.blocking), ...always.blocking },
  };
  return new HostObject(className, methods, 'transient');
}

/**
 * A script may keep a closed object until the call ends. Giving it the methods that all closed
 * objects of its class share lets go of everything that its own methods held.
 */
export function release({ className, methods }: HostObject): void {
  const shared = closedMethods.get(className) ?? {
    immediate: { ...refusals(className, methods.immediate), close: () => {}, isClosed: () => true },
    blocking: refusals(className, methods.blocking),
  };
  closedMethods.set(className, shared);
  Object.assign(methods, shared);
}

function refusals(className: string, methods: object = {}): Record<string, () => never> {
  const names = Object.keys(methods);
  return Object.fromEntries(names.map((name) => [name, () => refuse(className, name)]));
}
