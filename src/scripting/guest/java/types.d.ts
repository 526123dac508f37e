/** The modules that others use by name. Those that only hold classes are listed by the host. */
import type base from './base.js';
import type exceptions from './exceptions.js';
import type strings from './strings.js';

export interface JavaModules {
  'java/base': ReturnType<typeof base>;
  'java/exceptions': ReturnType<typeof exceptions>;
  'java/strings': ReturnType<typeof strings>;
}

/** Classes by their simple names. */
export type Classes = Record<string, object>;
