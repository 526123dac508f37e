import type { AnyNode, CallExpression, ChainExpression, MemberExpression } from 'acorn';
import { emitAccess, superValue, thisValue } from './names.js';
import type { Context, Output } from './output.js';

import { withoutParentheses } from './tree.js';

/** What a chain that is cut short comes to, by what it is used for. */
const SKIPPED = { value: 'void 0', delete: 'true', callee: '[,,]' };

type Link = CallExpression | MemberExpression;

function baseOf(link: Link): AnyNode {
  return link.type === 'CallExpression' ? link.callee : link.object;
}

/** From the first to be evaluated to the last. */
function linksOf(node: AnyNode): Link[] {
  if (node.type !== 'CallExpression' && node.type !== 'MemberExpression') return [];
  return [...linksOf(baseOf(node)), node];
}

export function chainHasCall(chain: ChainExpression): boolean {
  return linksOf(chain.expression).some((link) => link.type === 'CallExpression');
}

/**
 * A compiled call cannot be a link of a native chain, so each `?.` becomes a test:
 * `a?.b()` is `($$t = a) == null ? undefined : $$t.b()`.
 */
export function emitChain(
  out: Output,
  chain: ChainExpression,
  context: Context,
  use: keyof typeof SKIPPED,
): void {
  out.write('(');
  for (const link of linksOf(chain.expression).filter(({ optional }) => optional)) {
    out.write('($$t=');
    if (link.type === 'CallExpression') emitCalleeAsArray(out, link.callee, context);
    else out.emit(link.object, context);
    out.write(`)${link.type === 'CallExpression' ? '[1]' : ''}==null?${SKIPPED[use]}:`);
    out.held = baseOf(link);
  }
  if (use === 'delete') out.write('delete ');
  if (use === 'callee') emitCalleeAsArray(out, chain.expression, context);
  else out.emit(chain.expression, context);
  out.write(')');
}

function emitCalleeAsArray(out: Output, callee: AnyNode, context: Context): void {
  out.write('[');
  emitCallee(out, callee, context);
  out.write(']');
}

/** Writes the receiver and the function, as two arguments. */
export function emitCallee(out: Output, written: AnyNode, context: Context): void {
  const callee = withoutParentheses(written);
  if (written === out.held) {
    out.write('$$t[0],$$t[1]');
  } else if (callee.type === 'MemberExpression') {
    if (callee.object.type === 'Super') {
      out.write(`${thisValue(context)},${superValue(context)}`);
    } else {
      out.write('$$t=');
      out.emit(callee.object, context);
      out.write(',$$t');
    }
    emitAccess(out, callee, context);
  } else if (callee.type === 'ChainExpression') {
    out.write('...');
    emitChain(out, callee, context, 'callee');
  } else if (callee.type === 'Identifier' && context.withDepth > 0) {
    const objects = Array.from({ length: context.withDepth }, (_, depth) => `$$w${depth}`);
    out.write(`...$$r.use("scope").findHolder([${objects.reverse().join()}],"${callee.name}",`);
    out.emit(callee, context);
    out.write(')');
  } else {
    out.write('void 0,');
    out.emit(written, context);
  }
}
