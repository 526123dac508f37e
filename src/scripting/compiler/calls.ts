import type { AnyNode, CallExpression, NewExpression, TaggedTemplateExpression } from 'acorn';
import type { EvalSite } from './compile.js';
import { emitAccess, superValue, thisValue } from './names.js';
import type { Context, Output } from './output.js';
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
  out.write(`eval($$r.use("evaluate").prepare($$r,${JSON.stringify(site)},eval`);
  emitArguments(out, node, context);
  out.write(')');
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
