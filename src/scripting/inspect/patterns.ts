import type { AnyNode } from 'acorn';
import { messageOf } from '../../common/errors.js';
import { translateJavaRegex } from '../../common/java-regex/translate.js';
import { asMethodCall, literalText, type MethodCall } from './syntax.js';
import type { Finding } from './types.js';

const TAKE_PATTERNS = ['replaceAll', 'replaceFirst', 'matches'];
/** One sign that is special in a pattern, or plain words with dots between them. */
const LOOKS_LIKE_TEXT = /^(?:[.|$^]|\|\||\w*(?:\.\w+)+)$/;
/** An escaped sign, a class such as `\s`, or a list of characters. */
const LOOKS_LIKE_PATTERN = /\\[.|*+?$^sdw]|^\[.+][*+]?$/;

function checkPattern({ method, line }: MethodCall, pattern: string): Finding[] {
  try {
    translateJavaRegex(pattern);
  } catch (error) {
    return [{ severity: 'error', line, message: `${method}: ${messageOf(error)}` }];
  }
  if (!LOOKS_LIKE_TEXT.test(pattern)) return [];
  const escaped = JSON.stringify(pattern.replace(/\W/g, '\\$&'));
  const message =
    `${method} reads ${JSON.stringify(pattern)} as a regular expression, as Java does; ` +
    `to match that very text, write ${escaped}`;
  return [{ severity: 'warning', line, message }];
}

/** In Nashorn too, `split` is JavaScript's, so here the likely mistake is the opposite one. */
function checkSeparator({ line }: MethodCall, separator: string): Finding[] {
  if (!LOOKS_LIKE_PATTERN.test(separator)) return [];
  const message =
    `split reads ${JSON.stringify(separator)} as plain text; ` +
    `for a regular expression, write /${separator}/`;
  return [{ severity: 'warning', line, message }];
}

/** Finds patterns that are broken, or that probably do not mean what their author thought. */
export function checkPatterns(nodes: AnyNode[]): Finding[] {
  return nodes.flatMap((node) => {
    const call = asMethodCall(node);
    const literal = literalText(call?.args[0]);
    if (!call || literal === undefined) return [];
    if (call.method === 'split') return checkSeparator(call, literal);
    const hasCallback = call.args[1]?.type.includes('Function');
    return TAKE_PATTERNS.includes(call.method) && !hasCallback ? checkPattern(call, literal) : [];
  });
}
