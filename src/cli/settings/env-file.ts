import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { UserError } from '../../common/errors.js';
import { decodeText, describeReadError } from '../../common/text.js';
import type { Environment } from './reader.js';

/** One setting, whose value may run over several lines if it is quoted, or else one other line. */
const ENTRY = /^[ \t]*((?:export +)?[\w.-]+[ \t]*=[ \t]*(?:"[^"]*"|'[^']*'|`[^`]*`)?.*)|^.+/gm;

/**
 * Node would take a line with no `=` as the start of the next line's name. That loses both
 * settings, and puts any password in the first into a warning.
 */
function parseLines(text: string): Environment {
  const environment: Environment = {};
  for (const { 0: line, 1: setting, index } of text.matchAll(ENTRY)) {
    if (setting) {
      Object.assign(environment, parseEnv(setting));
    } else if (/^[^#]*IVRD_/.test(line)) {
      const number = text.slice(0, index).split('\n').length;
      throw new UserError(`line ${number} is not of the form NAME=value`);
    }
  }
  return environment;
}

export function readEnvFile(file: string): Environment {
  try {
    return parseLines(decodeText(readFileSync(file)));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return {};
    throw new UserError(`cannot read ${file}: ${describeReadError(error)}`);
  }
}
