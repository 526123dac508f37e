import type { Core } from '../types.js';

type ExceptionClass = new (message?: unknown, cause?: unknown) => Error;

interface Exceptions {
  classOf(name: string): ExceptionClass;
  create(name: string, message: string | null): Error;
  getMessage(this: Error): string;
  getLocalizedMessage(this: Error): string;
  getCause(this: Error): unknown;
  printStackTrace(this: Error): void;
}

/** Java's exceptions, and their methods, which every error is given. */
export default function (core: Core): Exceptions {
  const classes = new Map<string, ExceptionClass>();
  let parents: Record<string, string | null> | undefined;

  class Throwable extends Error {
    constructor(message: unknown = null, cause?: unknown) {
      super();
      const wraps = message instanceof Error;
      const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true });
      Object.defineProperties(this, {
        // eslint-disable-next-line @typescript-eslint/no-base-to-string -- as Nashorn converts it
        message: hidden(message === null ? null : String(message)),
        cause: hidden(wraps ? message : cause),
      });
    }
    override toString(): string {
      return (this.message as string | null) === null ? this.name : `${this.name}: ${this.message}`;
    }
    getClass(): object {
      return { getName: () => this.name, getSimpleName: () => this.name.replace(/.*\./, '') };
    }
  }

  function makeClass(name: string): ExceptionClass {
    parents ??= core.use('java/base').ask('exceptions') as Record<string, string | null>;
    const parent = parents[name];
    const made = class extends (parent ? classOf(parent) : Throwable) {};
    Object.defineProperty(made.prototype, 'name', { value: name, writable: true });
    return made;
  }

  function classOf(name: string): ExceptionClass {
    const found = classes.get(name) ?? makeClass(name);
    classes.set(name, found);
    return found;
  }

  function getMessage(this: Error): string {
    return this.message;
  }

  return {
    classOf,
    create(name, message) {
      const error = new (classOf(name))(message);
      // Reading a bare `java.io.File` is no call, so only the error's stack knows its line.
      return name.endsWith('ClassNotFoundException') ? error : core.use('errors').locate(error);
    },
    getMessage,
    getLocalizedMessage: getMessage,
    getCause() {
      return this.cause ?? null;
    },
    printStackTrace() {
      core.use('java/base').ask('log', String(this));
    },
  };
}
