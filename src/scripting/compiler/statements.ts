import type {
  AnyNode,
  ExpressionStatement,
  ThrowStatement,
  TryStatement,
  VariableDeclaration,
  WithStatement,
} from 'acorn';
import type { Context, Output } from './output.js';
import { childrenOf } from './tree.js';

type Loop = Extract<
  AnyNode,
  { type: `${'For' | 'ForIn' | 'ForOf' | 'While' | 'DoWhile'}Statement` }
>;

/** A compiled call begins with a bracket, which would continue a statement that lacks its `;`. */
export function endStatement(out: Output, node: AnyNode): void {
  out.copyTo(node.end);
  if (out.source[node.end - 1] !== ';') out.write(';');
}

export function emitExpressionStatement(
  out: Output,
  node: ExpressionStatement,
  context: Context,
): void {
  if (context.keepsValue) out.write(' $$v=(');
  out.emit(node.expression, context);
  if (context.keepsValue) out.write(')');
  endStatement(out, node);
}

/** In an `eval`, `var a = 1, b` becomes `var $$p = [a = 1]`, which assigns to the outer `a`. */
export function emitDeclaration(out: Output, node: VariableDeclaration, context: Context): void {
  if (!context.lendsVariables || node.kind !== 'var') {
    for (const declarator of node.declarations) out.keep(declarator, context);
    return;
  }
  out.write('var $$p=[');
  for (const declarator of node.declarations.filter(({ init }) => init)) {
    out.emit(declarator, context);
    out.write(',');
  }
  out.write(']');
  out.dropTo(node.declarations.at(-1)?.end ?? node.start);
}

function emitLoopVariable(
  out: Output,
  loop: Loop,
  node: VariableDeclaration,
  context: Context,
): void {
  const [first] = node.declarations;
  const isLent = context.lendsVariables && node.kind === 'var';
  out.copyTo(node.start);
  if (first && isLent && loop.type !== 'ForStatement') out.emit(first.id, context);
  else emitDeclaration(out, node, context);
}

/** Each round first asks whether the script's turn is over. */
export function emitLoop(out: Output, node: Loop, context: Context): void {
  for (const child of childrenOf(node)) {
    if (child === node.body) {
      out.copyTo(child.start);
      out.write('{if($$d())');
      out.settle(context, () => {
        out.write(`$$r.mark(${out.lineOf(node)})`);
      });
      out.write(';');
      out.emit(child, context);
      out.write('}');
    } else if (child.type === 'VariableDeclaration') {
      emitLoopVariable(out, node, child, context);
    } else {
      out.keep(child, context);
    }
  }
  if (node.type === 'DoWhileStatement') endStatement(out, node);
}

/** Only an Error records where it was made, so the line is noted for whatever is thrown. */
export function emitThrow(out: Output, node: ThrowStatement, context: Context): void {
  out.write(`throw $$r.use("errors").thrown($$r,${out.lineOf(node)},(`);
  out.emit(node.argument, context);
  out.replace(node, '));');
}

export function emitTry(out: Output, node: TryStatement, context: Context): void {
  out.keep(node.block, context);
  if (node.handler) out.keep(node.handler, context);
  if (node.finalizer) out.keep(node.finalizer, { ...context, keepsValue: false });
}

/** The object gets a name, because it is the receiver of the calls that it supplies. */
export function emitWith(out: Output, node: WithStatement, context: Context): void {
  const name = `$$w${context.withDepth}`;
  out.write(`{let ${name}=(`);
  out.emit(node.object, context);
  out.write(`);with(${name})`);
  out.emit(node.body, { ...context, withDepth: context.withDepth + 1 });
  out.write('}');
}
