import type { AnyNode, CallExpression, NewExpression, TaggedTemplateExpression } from 'acorn';
import { emitCallee } from './callees.js';
import type { Context, EvalSite, Output } from './output.js';
import { withoutParentheses } from './tree.js';

const LONGEST_LABEL = 60;

/** The callee as its author wrote it, for "... is not a function". */
function labelOf(out: Output, callee: AnyNode): string {
  const start = Math.max(callee.start, callee.end - LONGEST_LABEL);
  const text = out.source.slice(start, callee.end).replace(/\s*\n\s*/g, '');
  return JSON.stringify(start > callee.start ? `...${text}` : text);
}

/** In a chain of calls over several lines, each belongs to the line of its method's name. */
function lineOfCall(out: Output, callee: AnyNode): number {
  return out.lineOf(callee.type === 'MemberExpression' ? callee.property : callee);
}

function emitArguments(out: Output, node: CallExpression | NewExpression, context: Context): void {
  for (const argument of node.arguments) {
    out.write(',');
    out.emit(argument, context);
  }
  out.replace(node, ')');
}

/** The real `eval` still runs here, so that it sees the local variables, but on compiled text. */
function emitDirectEval(out: Output, node: CallExpression, context: Context): void {
  const hasArguments = context.inFunction && context.captures !== undefined;
  if (hasArguments && context.captures) context.captures.arguments = true;
  const site: EvalSite = {
    line: out.lineOf(node),
    direct: true,
    strict: context.strict,
    hasArguments,
    inDerivedConstructor: context.inDerivedConstructor,
    withDepth: context.withDepth,
  };
  out.write(`($$t=$$r.use("evaluate").prepare($$r,${JSON.stringify(site)},eval`);
  emitArguments(out, node, context);
  out.write(')[0]?eval($$t[0]):$$t[1]');
}

export function emitCall(out: Output, node: CallExpression, context: Context): void {
  const callee = withoutParentheses(node.callee);
  out.settle(context, () => {
    if (callee.type === 'Identifier' && callee.name === 'eval' && !node.optional) {
      emitDirectEval(out, node, context);
      return;
    }
    if (callee.type === 'Super') {
      out.write(`$$k.callSuper(${out.lineOf(node)}`);
    } else {
      out.write(`$$r.call(${lineOfCall(out, callee)},${labelOf(out, callee)},`);
      emitCallee(out, node.callee, context);
    }
    emitArguments(out, node, context);
  });
}

export function emitNew(out: Output, node: NewExpression, context: Context): void {
  out.settle(context, () => {
    out.write(`$$r.use("construct").create($$r,${out.lineOf(node)},${labelOf(out, node.callee)},`);
    out.emit(node.callee, context);
    emitArguments(out, node, context);
  });
}

export function emitTaggedTemplate(
  out: Output,
  node: TaggedTemplateExpression,
  context: Context,
): void {
  out.settle(context, () => {
    out.write(`$$r.call(${lineOfCall(out, node.tag)},${labelOf(out, node.tag)},`);
    emitCallee(out, node.tag, context);
    out.write(',...((...$$p)=>$$p)');
    out.emit(node.quasi, context);
    out.write(')');
  });
}
