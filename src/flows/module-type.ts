import type { Matching, PropertyKind } from './definition.js';
import type { Step } from './step.js';

export interface PropertyType {
  name: string;
  label: string;
  /** Templates have the first six; a `script` is never substituted. */
  kind: PropertyKind | 'number' | 'script' | 'module';
  default?: string;
  /** For a selection its choices, as `a;b;c`; otherwise a Java regular expression. */
  rule?: string;
  required?: boolean;
  /** What a text must be the name of. */
  refersTo?: 'queue';
  help: string;
}

export interface Output {
  when: string;
  label: string;
}

/**
 * Everything about one kind of module. The runner, the validator and the reference page all read
 * this, and a site's templates are turned into it.
 */
export interface ModuleType {
  name: string;
  help: string;
  properties: PropertyType[];
  /** What its result is. */
  result?: string;
  /** The jumps that a new module starts with. */
  outputs: Output[];
  /** Whether the outputs are all the results that it can give. */
  outputsAreAll?: boolean;
  /** After a hang-up, a flow ends when it comes to such a module. */
  needsCaller?: boolean;
  /** Whether it can wait on the caller, so that a loop through it does not spin. */
  waits?: boolean;
  /** Whether it ends the call, so that nothing need follow it. */
  ends?: boolean;
  /** What a template does not let its modules change. */
  fixed?: { matching?: Matching; conditions?: string[] };
  /** The matching method of a module that names none. */
  matching?: Matching;
  /** Throws for what the rules of single properties cannot say. Unknown values are `undefined`. */
  check?(values: Record<string, string | undefined>): void;
  /** Gives the result. Anything but a string counts as empty. */
  run(step: Step): unknown;
}
