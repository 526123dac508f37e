import { checkSyntax } from '../check.js';
import { normalize, parseScript, type ScriptKind } from '../compiler/parse.js';
import { findMissingClasses } from './missing-classes.js';
import { findNodeHabits } from './node-habits.js';
import { checkPatterns } from './patterns.js';
import { findIvrMethods, findReferences } from './references.js';
import { allNodes } from './syntax.js';
import type { Inspection } from './types.js';

export type { Finding, Inspection, Reference } from './types.js';

/** What can be told of a script without running it. */
export function inspectScript(place: string, source: string, kind: ScriptKind): Inspection {
  const syntax = checkSyntax(place, source, kind);
  if (!syntax.ok) {
    const { line, column, reason } = syntax.error;
    const message = `SyntaxError: ${reason} (column ${column})`;
    return {
      functions: [],
      findings: [{ severity: 'error', line, message }],
      references: [],
      ivrMethods: [],
    };
  }
  const nodes = allNodes(parseScript(place, normalize(source), kind));
  const findings = [
    ...findMissingClasses(nodes),
    ...checkPatterns(nodes),
    ...findNodeHabits(nodes),
  ];
  return {
    functions: syntax.functions,
    findings: findings.sort((first, second) => first.line - second.line),
    references: findReferences(nodes),
    ivrMethods: findIvrMethods(nodes),
  };
}
