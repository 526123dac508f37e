import type {
  AnyNode,
  BreakStatement,
  ContinueStatement,
  ExpressionStatement,
  ForInStatement,
  ForOfStatement,
  LabeledStatement,
  ThrowStatement,
  TryStatement,
  VariableDeclaration,
  WithStatement,
} from 'acorn';
import { isForEach } from './for-each.js';
import { safeName } from './names.js';
import type { Context, Output } from './output.js';
import { childrenOf, containsCall } from './tree.js';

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

function emitHeadPart(out: Output, loop: Loop, part: AnyNode, context: Context): void {
  if (part.type === 'VariableDeclaration') emitLoopVariable(out, loop, part, context);
  else out.keep(part, context);
}

function emitForEachHead(out: Output, node: ForInStatement, context: Context, label: string): void {
  out.dropTo(node.left.start);
  const variable = out.setAside(() => emitHeadPart(out, node, node.left, context));
  out.write('$$t=(');
  out.emit(node.right, context);
  out.write(`);$$t=$$r.use("for-each").valuesOf($$t);${label}for(${variable} of $$t`);
}

function emitLoopHead(out: Output, node: Loop, context: Context): void {
  for (const child of childrenOf(node).filter(({ start }) => start < node.body.start)) {
    emitHeadPart(out, node, child, context);
  }
}

/** QuickJS miscompiles a `yield` after `of`, so the list is evaluated before the loop. */
function emitListFirst(out: Output, node: ForOfStatement, context: Context, label: string): void {
  const head = out.setAside(() => emitHeadPart(out, node, node.left, context));
  out.write('$$t=');
  out.emit(node.right, context);
  out.write(`;${label}${head} of $$t`);
}

/** Each round first asks whether the script's turn is over. */
export function emitLoop(out: Output, node: Loop, context: Context, label = ''): void {
  out.write('{');
  if (node.type === 'ForInStatement' && isForEach(node)) {
    emitForEachHead(out, node, context, label);
  } else if (node.type === 'ForOfStatement' && containsCall(node.right)) {
    emitListFirst(out, node, context, label);
  } else {
    out.write(label);
    emitLoopHead(out, node, context);
  }
  out.copyTo(node.body.start);
  out.write('{if($$d())');
  out.settle(context, () => {
    out.write(`$$r.mark(${out.lineOf(node)})`);
  });
  out.write(';');
  out.emit(node.body, context);
  out.write('}');
  if (node.type === 'DoWhileStatement') out.keep(node.test, context);
  out.copyTo(node.end);
  out.write('}');
}

function isLoop(node: AnyNode): node is Loop {
  return /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);
}

/** QuickJS can `continue` to only one of a loop's labels, so the first stands for them all. */
export function emitLabelled(out: Output, node: LabeledStatement, context: Context): void {
  const name = safeName(node.label.name);
  const labels = new Map(context.labels);
  let body: AnyNode = node;
  for (; body.type === 'LabeledStatement'; body = body.body) labels.set(body.label.name, name);
  out.dropTo(body.start);
  if (isLoop(body)) {
    emitLoop(out, body, { ...context, labels }, `${name}:`);
  } else {
    out.write(`${name}:`);
    out.emit(body, { ...context, labels });
  }
}

export function emitJump(
  out: Output,
  node: BreakStatement | ContinueStatement,
  context: Context,
): void {
  const keyword = node.type === 'BreakStatement' ? 'break' : 'continue';
  out.replace(node, `${keyword} ${context.labels.get(node.label?.name ?? '') ?? ''};`);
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
