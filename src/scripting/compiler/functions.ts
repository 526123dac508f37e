import type { AnyNode } from 'acorn';
import { safeName } from './names.js';
import type { Captures, Context, Output } from './output.js';
import {
  boundNames,
  childrenOf,
  directivesOf,
  hasUseStrict,
  isCall,
  isFunction,
  varNames,
} from './tree.js';
import type { FunctionNode } from './tree.js';

export type Role = 'plain' | 'setter' | 'derived constructor';

function statementsOf(node: FunctionNode): AnyNode[] {
  return node.body.type === 'BlockStatement' ? node.body.body : [];
}

/** Stand-ins that give the ordinary function the `length` of the original. */
function placeholders(node: FunctionNode, role: Role): string[] {
  const firstOptional = node.params.findIndex(({ type }) => /^(Assignment|Rest)/.test(type));
  const count = firstOptional < 0 || role === 'setter' ? node.params.length : firstOptional;
  return Array.from({ length: count }, (_, index) => `$$p${index}`);
}

function declareCaptures(captures: Captures): string {
  const superProxy = '$$r.use("classes").superOf($$p=>super[$$p],($$p,$$v)=>{super[$$p]=$$v})';
  return [
    captures.arguments ? 'var $$a=arguments,$$o=$$a;' : '',
    captures.newTarget ? 'var $$n=new.target;' : '',
    captures.super ? `var $$s=${superProxy};` : '',
  ].join('');
}

function emitParameters(out: Output, node: FunctionNode, context: Context): void {
  node.params.forEach((parameter, index) => {
    if (index > 0) out.write(',');
    out.emit(parameter, context);
  });
}

/** Writes the body as a block. Returns the gap for a first statement. */
function emitBody(out: Output, { body }: FunctionNode, context: Context): (text: string) => void {
  out.write('{');
  if (body.type !== 'BlockStatement') {
    const gap = out.reserve();
    out.dropTo(body.start);
    out.write('return ');
    out.emit(body, context);
    out.write('}');
    return gap;
  }
  out.dropTo(body.start + 1);
  const directives = directivesOf(body.body);
  for (const directive of directives) out.keep(directive, context);
  const gap = out.reserve();
  for (const statement of body.body.slice(directives.length)) out.keep(statement, context);
  out.copyTo(body.end);
  return gap;
}

/** Parameters cannot yield, and QuickJS loses what one of them assigns to or captures of another. */
function isActive(node: AnyNode): boolean {
  const assigns = node.type === 'AssignmentExpression' || node.type === 'UpdateExpression';
  return assigns || isCall(node) || isFunction(node) || childrenOf(node).some(isActive);
}

/** The parameters are bound by a generator of their own, as ordinary variables. */
function emitTwinWithActiveParameters(out: Output, node: FunctionNode, context: Context): void {
  const variables = new Set(varNames(node.body));
  const redeclared = node.params.flatMap(boundNames).filter((name) => variables.has(name));
  const names = redeclared.map(safeName).join();
  out.write('function*(){let[');
  emitParameters(out, node, context);
  out.write(`]=arguments;return yield*function*(${names})`);
  emitBody(out, node, context);
  out.write(`.call(this,${names})}`);
}

function emitTwin(out: Output, node: FunctionNode, context: Context): void {
  if (node.params.some(isActive)) {
    emitTwinWithActiveParameters(out, node, context);
    return;
  }
  out.write('function*(');
  emitParameters(out, node, { ...context, canYield: false });
  out.write(')');
  const fillFirstStatement = emitBody(out, node, context);
  const isShadowed = node.params.flatMap(boundNames).includes('arguments');
  if (node.type === 'ArrowFunctionExpression' || isShadowed || !context.captures?.arguments) return;
  // Only the twin's own `arguments` follows its parameters.
  const hasCallee = !context.strict && node.params.every(({ type }) => type === 'Identifier');
  fillFirstStatement(`${hasCallee ? 'arguments.callee=$$o.callee;' : ''}$$a=arguments;`);
}

function innerContext(node: FunctionNode, outer: Context, role: Role): Context {
  const inner = {
    ...outer,
    canYield: false,
    strict: outer.strict || hasUseStrict(statementsOf(node)),
    labels: new Map<string, string>(),
    keepsValue: false,
    lendsVariables: false,
  };
  if (node.type === 'ArrowFunctionExpression') return inner;
  return {
    ...inner,
    inFunction: true,
    captures: undefined,

    inDerivedConstructor: role === 'derived constructor',
  };
}

/** Writes what starts the twin, up to the twin itself. */
export function enterText(role: Role): string {
  if (role !== 'derived constructor') return 'return $$r.enter(';
  const parts = '$$r,(...$$p)=>super(...$$p),()=>this,new.target';
  return `var $$k=$$r.use("classes").derive(${parts});return $$k.enter(`;
}

/**
 * `function f(a) { body }` becomes `function f($$p0) { return enter(function* (a) { body }) }`.
 * It stays an ordinary function in its place, so hoisting, names and `new` need no help.
 */
export function emitFunction(
  out: Output,
  node: FunctionNode,
  outer: Context,
  role: Role = 'plain',
): void {
  const inner = innerContext(node, outer, role);
  if (node.generator || node.async) {
    out.keepChildren(node, inner);
    return;
  }
  const isArrow = node.type === 'ArrowFunctionExpression';
  const parameters = placeholders(node, role);
  const isMethod = !isArrow && out.source[node.start] === '(';
  if (isArrow) parameters.push('...$$p');
  else if (!isMethod) out.write(`function ${safeName(node.id?.name ?? '')}`);
  out.write(`(${parameters.join()})${isArrow ? '=>' : ''}{`);
  if (!isArrow && hasUseStrict(statementsOf(node))) out.write('"use strict";');

  const fillCaptures = out.reserve();
  const captures = inner.captures ?? { arguments: false, super: false, newTarget: false };
  out.write(enterText(role));
  emitTwin(out, node, { ...inner, canYield: true, captures });
  if (!inner.captures) fillCaptures(declareCaptures(captures));

  const args = isArrow ? `[${parameters.join()}]` : 'arguments';
  out.write(inner.inDerivedConstructor ? `,${args})}` : `,${args},this)}`);
}
