import { compileScript } from './compiler/compile.js';
import { ScriptSyntaxError } from './compiler/parse.js';
import type { ScriptKind } from './compiler/parse.js';

export type SyntaxCheck =
  { ok: true; functions: string[] } | { ok: false; error: ScriptSyntaxError };

/** Finds a script's first syntax error, or else its top-level functions, without running it. */
export function checkSyntax(place: string, source: string, kind: ScriptKind): SyntaxCheck {
  try {
    return { ok: true, functions: compileScript(place, source, kind).functions };
  } catch (error) {
    if (error instanceof ScriptSyntaxError) return { ok: false, error };
    throw error;
  }
}
