import type { AnyNode, CallExpression } from 'acorn';
import { boundNames, childrenOf, isFunction, withoutParentheses } from '../compiler/tree.js';

export interface MethodCall {
  receiver: AnyNode;
  method: string;
  args: CallExpression['arguments'];
  line: number;
}

/** Parents before their children, in source order. */
export function allNodes(root: AnyNode): AnyNode[] {
  const nodes: AnyNode[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (const child of childrenOf(node).reverse()) pending.push(child);
  }
  return nodes;
}

export function lineOf(node: AnyNode): number {
  return node.loc?.start.line ?? 1;
}

/** The value of a string that is written out, perhaps as a sum of pieces. */
export function literalText(written: AnyNode | undefined): string | undefined {
  const node = written && withoutParentheses(written);
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) {
    return node.quasis[0]?.value.cooked ?? undefined;
  }
  if (node?.type !== 'BinaryExpression' || node.operator !== '+') return undefined;
  const right = literalText(node.right);
  const left = right === undefined ? undefined : literalText(node.left);
  return left === undefined ? undefined : left + right;
}

export function memberName(node: AnyNode): string | undefined {
  if (node.type !== 'MemberExpression') return undefined;
  if (node.computed) return literalText(node.property);
  return node.property.type === 'Identifier' ? node.property.name : undefined;
}

export function asMethodCall(node: AnyNode): MethodCall | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const callee = withoutParentheses(node.callee);
  const method = memberName(callee);
  if (callee.type !== 'MemberExpression' || method === undefined) return undefined;
  const receiver = withoutParentheses(callee.object);
  return { receiver, method, args: node.arguments, line: lineOf(callee.property) };
}

/** The variable and the value of `var name = value` or `name = value`. */
export function asAssignment(node: AnyNode): { name: string; value: AnyNode } | undefined {
  if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
    return { name: node.id.name, value: withoutParentheses(node.init) };
  }
  if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') {
    return { name: node.left.name, value: withoutParentheses(node.right) };
  }
  return undefined;
}

export function namesBoundBy(node: AnyNode): string[] {
  if (node.type === 'VariableDeclarator') return boundNames(node.id);
  if (node.type === 'CatchClause') return boundNames(node.param ?? null);
  if (isFunction(node)) return node.params.flatMap(boundNames);
  const assigned = asAssignment(node)?.name;
  return assigned ? [assigned] : [];
}
