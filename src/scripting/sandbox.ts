/** What crosses between a script and the host. Data is copied; host objects keep their identity. */
export type HostValue =
  | undefined
  | null
  | boolean
  | number
  | string
  | HostObject
  | HostValue[]
  | { [key: string]: HostValue };

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most methods return nothing
type MethodResult = HostValue | void;
export type ImmediateMethod = (...args: HostValue[]) => MethodResult;
export type BlockingMethod = (...args: HostValue[]) => Promise<MethodResult>;

/** Methods that the sandbox supplies itself, because their values must not be copied. */
export type SandboxMethod = 'exec' | 'setObject' | 'getObject' | 'removeObject';

export interface HostMethods {
  /** Return at once, so a script may call them anywhere. */
  immediate?: Record<string, ImmediateMethod>;
  /** Suspend the script until they settle. */
  blocking?: Record<string, BlockingMethod>;
  inSandbox?: Record<string, SandboxMethod>;
}

/** An object of the host's that scripts call, such as `ivr`. What a method throws, they can catch. */
export class HostObject {
  constructor(
    readonly className: string,
    readonly methods: HostMethods,
    /** Is freed once no script refers to it. Others last as long as their sandbox. */
    readonly lifetime: 'transient' | 'lasting' = 'lasting',
  ) {}
}

export interface Note {
  name: string;
  source: string;
}

/**
 * Globals and methods written in JavaScript. A name exists once a script's text has mentioned it,
 * and the library is loaded when a script first reads one.
 */
export type Library = {
  name: string;
  globals: string[];
  stringMethods: string[];
  errorMethods?: string[];
  /** What a body has in scope, or a module may ask for. Called once a sandbox, if at all. */
  variables(): Record<string, HostValue>;
} & (
  | {
      /** A body that returns an object with all those names. Its functions may wait; it may not. */
      source: string;
    }
  | {
      /** A file of `guest/`, such as `java/strings`, whose function returns that object. */
      module: string;
    }
);

export interface SandboxOptions {
  findNote(name: string): Note | undefined;
  /** The time that the script's `Date` reads. */
  now(): number;
  libraries?: Library[];
}

/** One call's scripts. They share objects with each other, and nothing with other calls. */
export interface Sandbox {
  /** Rejects with a message that names the note and the line. */
  callNote(note: string, functionName: string, args: HostValue[]): Promise<HostValue>;
  /**
   * Runs statements that may `return` at their top level, with `variables` in scope. `place` names
   * them in errors. A blocking host method may call this while its own script waits.
   */
  runBody(place: string, source: string, variables: Record<string, HostValue>): Promise<HostValue>;
  /** Ends the running scripts and any later ones, uncatchably. They reject with `reason`. */
  stop(reason: string): void;
  /** Frees the sandbox; safe to repeat. */
  close(): void;
}
