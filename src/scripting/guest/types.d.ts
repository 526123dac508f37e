/**
 * The files in this folder run inside QuickJS. Each exports one function and imports only types.
 * `core` is parsed for every call, so it is kept small; the others are loaded on first use.
 */
import type callbacks from './callbacks.js';
import type classes from './classes.js';
import type construct from './construct.js';
import type data from './data.js';
import type errors from './errors.js';
import type evaluate from './evaluate.js';
import type functions from './functions.js';
import type libraries from './libraries.js';
import type scope from './scope.js';
import type shared from './shared.js';
import type sorting from './sorting.js';

export interface Modules {
  callbacks: ReturnType<typeof callbacks>;
  classes: ReturnType<typeof classes>;
  construct: ReturnType<typeof construct>;
  data: ReturnType<typeof data>;
  errors: ReturnType<typeof errors>;
  evaluate: ReturnType<typeof evaluate>;
  functions: ReturnType<typeof functions>;
  libraries: ReturnType<typeof libraries>;
  scope: ReturnType<typeof scope>;
  shared: ReturnType<typeof shared>;
  sorting: ReturnType<typeof sorting>;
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
}

/** One loaded note or body; compiled code knows it as `$$r`. */
export interface Unit {
  /** Added to a line, gives a position. NaN in a library, whose lines mean nothing to a user. */
  base: number;
  names: string[];
  evaluate(code: string, value?: unknown): unknown;
  scope?: object;
  mark(line: number): void;
}

export interface Core {
  /** The script and line of the latest call, loop round or throw. */
  at: number;
  unit: Unit;
  /** Set just before a compiled function is called by code that can run its twin. */
  callee: unknown;
  pending: Steps | undefined;
  twins: WeakMap<object, Twin>;
  hostObjects: Map<unknown, { id: number; className: string }>;
  /** Asks the host, with arguments as they are. Throws what the host throws. */
  ask(...request: unknown[]): unknown;
  use<Name extends keyof Modules>(name: Name): Modules[Name];
  isCompiled(fn: unknown): boolean;
  begin(steps: Steps): Outcome;
  invoke(fn: unknown, self: unknown, args: ArrayLike<unknown>): Outcome;
  enter(twin: Fn, args: ArrayLike<unknown>, self?: unknown): unknown;
  /** Comes to the value at once, refusing any wait. */
  now(outcome: Outcome): unknown;
  load(id: number, variables: unknown[]): Outcome;
  callNote(note: unknown, name: unknown, args: unknown[], depth: number): Steps;
  encode(value: unknown): string;
  decode(wire: Wire): unknown;
}
