/**
 * The files in this folder run inside QuickJS. Each exports one function and imports only types.
 * Every runtime starts with `core`, `driver`, `scripts` and those that `templates.ts` lists. The
 * others are loaded on first use.
 */
import type callbacks from './callbacks.js';
import type classes from './classes.js';
import type construct from './construct.js';
import type data from './data.js';
import type driver from './driver.js';
import type errors from './errors.js';
import type evaluate from './evaluate.js';
import type forEach from './for-each.js';
import type functions from './functions.js';
import type { JavaModules } from './java/types.js';
import type libraries from './libraries.js';
import type scope from './scope.js';
import type scripts from './scripts.js';
import type shared from './shared.js';
import type sorting from './sorting.js';
import type transient from './transient.js';

export interface Modules extends JavaModules {
  callbacks: ReturnType<typeof callbacks>;
  classes: ReturnType<typeof classes>;
  construct: ReturnType<typeof construct>;
  data: ReturnType<typeof data>;
  driver: ReturnType<typeof driver>;
  errors: ReturnType<typeof errors>;
  evaluate: ReturnType<typeof evaluate>;
  'for-each': ReturnType<typeof forEach>;
  functions: ReturnType<typeof functions>;
  libraries: ReturnType<typeof libraries>;
  scope: ReturnType<typeof scope>;
  scripts: ReturnType<typeof scripts>;
  shared: ReturnType<typeof shared>;
  sorting: ReturnType<typeof sorting>;
  transient: ReturnType<typeof transient>;
}

export type Fn = (this: unknown, ...args: unknown[]) => unknown;

/** A running twin. It yields each `Outcome`, and is resumed with the value that it came to. */
export type Steps<Result = unknown> = Generator<Outcome, Result, unknown>;

/** A value, or the core itself, which means: run `core.pending` for the value. */
export type Outcome = unknown;

/** What stands in for a built-in or a host method when compiled code calls it. */
export type Twin = (self: unknown, args: unknown[]) => Outcome;

/** A value as it crosses to or from the host; see `host-values.ts`. */
export type Wire = null | boolean | number | string | [tag: string, ...rest: unknown[]];

export interface Frame {
  steps: Steps;
  caller: Frame | undefined;
  depth: number;
  calledAt: number;
}

export interface Task {
  top: Frame | undefined;
  result?: unknown;
  /** Its turn ended while `result` was being thrown. */
  threw?: boolean;
}

/** One loaded note or body; compiled code knows it as `$$r`. */
export interface Unit {
  /** Added to a line, gives a position. NaN in a library, whose lines mean nothing to a user. */
  base: number;
  names: string[];
  evaluate(code: string, value?: unknown): unknown;
  scope?: object;
  mark(line: number): void;
  call(line: number, label: string, self: unknown, fn: unknown, ...args: unknown[]): Outcome;
}

export interface Driver {
  isCompiled: (fn: unknown) => boolean;
  begin: (steps: Steps) => Outcome;
  invoke: (fn: unknown, self: unknown, args: unknown[]) => Outcome;
  enter: (twin: Fn, args: ArrayLike<unknown>, self?: unknown) => unknown;
  /** Comes to the value at once, refusing any wait. */
  now: (outcome: Outcome) => unknown;
  /** Whether the script's turn is over. Does not return if the script must halt. */
  isDue: () => boolean;
  /** Runs until the task ends (true), throws, waits or has had its turn. */
  advance: (task: Task) => boolean;
}

export interface Core extends Driver {
  /** The script and line of the latest call, loop round or throw. */
  at: number;
  unit: Unit;
  /** Set just before a compiled function is called by code that can run its twin. */
  callee: unknown;
  pending: Steps | undefined;
  /** How many twins are running for native code, which cannot be suspended. */
  nativeDepth: number;
  twins: WeakMap<object, Twin>;
  hostObjects: WeakMap<object, { id: number; className: string }>;
  /** Undefined, until the script should yield (1) or must halt (2). */
  due: () => number | undefined;
  /** Throws what the host throws. */
  ask: (...request: unknown[]) => unknown;
  use: <Name extends keyof Modules>(name: Name) => Modules[Name];
  encode: (value: unknown) => string;
  decode: (wire: Wire) => unknown;
}
