import type { Position, Program, Token } from 'acorn';
import { UserError } from '../../common/errors.js';
import { NashornParser } from './for-each.js';
import { explainLookAlike } from './look-alikes.js';
import { RESERVED_NAME } from './names.js';

/** A note holds declarations. A body is statements that may `return`. */
export type ScriptKind = 'note' | 'body';

/** Lines and columns count from 1. */
export class ScriptSyntaxError extends UserError {
  constructor(
    place: string,
    readonly line: number,
    readonly column: number,
    readonly reason: string,
  ) {
    super(`${place}, line ${line}, column ${column}: SyntaxError: ${reason}`);
  }
}

/** Without a byte order mark, and with the one line ending that acorn and QuickJS count alike. */
export function normalize(source: string): string {
  return source
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/^#!/, '//');
}

function rejectReservedName(token: Token & { value?: unknown }): void {
  if (token.type.label !== 'name' || !RESERVED_NAME.test(String(token.value))) return;
  const error = new SyntaxError(`the name ${String(token.value)} is reserved by ivrd`);
  throw Object.assign(error, { loc: token.loc?.start });
}

function parseProgram(source: string, kind: ScriptKind, strict: boolean): Program {
  return NashornParser.parse(source, {
    ecmaVersion: 2025,
    allowReturnOutsideFunction: kind === 'body',
    locations: true,
    preserveParens: true,
    strict,
    onToken: rejectReservedName,
  });
}

function positionOf(error: unknown): Position {
  if (error instanceof SyntaxError && 'loc' in error) return error.loc as Position;
  throw error;
}

/** `source` must be normalized. */
export function parseScript(
  place: string,
  source: string,
  kind: ScriptKind,
  strict = false,
): Program {
  const findError = (text: string): Position | undefined => {
    try {
      parseProgram(text, kind, strict);
      return undefined;
    } catch (error) {
      return positionOf(error);
    }
  };
  try {
    return parseProgram(source, kind, strict);
  } catch (error) {
    const position = positionOf(error);
    const { line, column, reason } = explainLookAlike(source, position, findError) ?? {
      ...position,
      reason: (error as SyntaxError).message.replace(/ \(\d+:\d+\)$/, ''),
    };
    throw new ScriptSyntaxError(place, line, column + 1, reason);
  }
}
