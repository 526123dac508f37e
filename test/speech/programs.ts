import { findProgram } from '../lab/mariadb.js';

export function missingProgram(name: string) {
  return findProgram(name) ? undefined : `${name} is not installed`;
}
