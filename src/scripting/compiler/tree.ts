import type { AnyNode, Pattern } from 'acorn';

export type FunctionNode = Extract<
  AnyNode,
  { type: 'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression' }
>;

function isNode(value: unknown): value is AnyNode {
  return typeof value === 'object' && value !== null && 'type' in value;
}

/** In source order. */
export function childrenOf(node: AnyNode): AnyNode[] {
  const values: unknown[] = Object.values(node);
  return values
    .flat()
    .filter(isNode)
    .sort((first, second) => first.start - second.start);
}

export function isFunction(node: AnyNode): node is FunctionNode {
  return /^(FunctionDeclaration|(Arrow)?FunctionExpression)$/.test(node.type);
}

export function isCall(node: AnyNode): boolean {
  return /^(Call|New|TaggedTemplate)Expression$/.test(node.type);
}

/** Whether evaluating `node` can make a call. Those inside its functions do not count. */
export function containsCall(node: AnyNode): boolean {
  return isCall(node) || (!isFunction(node) && childrenOf(node).some(containsCall));
}

export function withoutParentheses(node: AnyNode): AnyNode {
  return node.type === 'ParenthesizedExpression' ? withoutParentheses(node.expression) : node;
}

export function boundNames(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        boundNames(property.type === 'Property' ? property.value : property),
      );
    default:
      return [];
  }
}

/** The names that `var` declares anywhere in a function's body or a program. */
export function varNames(node: AnyNode): string[] {
  if (node.type === 'VariableDeclaration') {
    return node.kind === 'var' ? node.declarations.flatMap(({ id }) => boundNames(id)) : [];
  }
  if (/(Expression|Declaration)$/.test(node.type)) return [];
  return childrenOf(node).flatMap(varNames);
}

export function declaredFunctions(statements: AnyNode[]): string[] {
  return statements.flatMap((node) =>
    node.type === 'FunctionDeclaration' && node.id ? [node.id.name] : [],
  );
}

/** The leading strings of a body, such as "use strict". */
export function directivesOf(statements: AnyNode[]): AnyNode[] {
  return statements.filter((node) => node.type === 'ExpressionStatement' && node.directive);
}

export function hasUseStrict(statements: AnyNode[]): boolean {
  return statements.some(
    (node) => node.type === 'ExpressionStatement' && node.directive === 'use strict',
  );
}
