import { findProgram } from '../lab/programs.js';

export function missingProgram(name: string) {
  return findProgram(name) ? undefined : `${name} is not installed`;
}
