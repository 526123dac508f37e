import type { AnyNode, CallExpression, ChainExpression, MemberExpression } from 'acorn';
import { emitCallee } from './calls.js';
import type { Context, Output } from './output.js';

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
  deleting = false,
): void {
  const skipped = deleting ? 'true' : 'void 0';
  out.write('(');
  for (const link of linksOf(chain.expression).filter(({ optional }) => optional)) {
    if (link.type === 'CallExpression') {
      out.write('($$t=[');
      emitCallee(out, link.callee, context);
      out.write(`])[1]==null?${skipped}:`);
    } else {
      out.write('($$t=');
      out.emit(link.object, context);
      out.write(`)==null?${skipped}:`);
    }
    out.held = baseOf(link);
  }
  if (deleting) out.write('delete ');
  out.emit(chain.expression, context);
  out.write(')');
}
