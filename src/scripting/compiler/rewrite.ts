import type { AnyNode, UnaryExpression } from 'acorn';
import { emitCall, emitNew, emitTaggedTemplate } from './calls.js';
import { chainHasCall, emitChain } from './callees.js';
import { emitClass } from './classes.js';
import { emitFunction } from './functions.js';
import * as names from './names.js';
import type { Context, Output } from './output.js';
import * as statements from './statements.js';
import { withoutParentheses } from './tree.js';

type Rules = {
  [Type in AnyNode['type']]?: (
    out: Output,
    node: AnyNode & { type: Type },
    context: Context,
  ) => void;
};

function keepChildren(out: Output, node: AnyNode, context: Context): void {
  out.keepChildren(node, context);
}

function emitReturn(out: Output, node: AnyNode, context: Context): void {
  out.keepChildren(node, context);
  statements.endStatement(out, node);
}

function emitUnary(out: Output, node: UnaryExpression, context: Context): void {
  const operand = withoutParentheses(node.argument);
  if (node.operator === 'delete' && operand.type === 'ChainExpression' && chainHasCall(operand)) {
    emitChain(out, operand, context, 'delete');
    out.dropTo(node.end);
  } else {
    out.keepChildren(node, context);
  }
}

const RULES: Rules = {
  Identifier: names.emitIdentifier,
  MemberExpression: names.emitMember,
  MetaProperty: names.emitNewTarget,
  ThisExpression(out, node, context) {
    out.replace(node, names.thisValue(context));
  },
  Super(out, node, context) {
    out.replace(node, names.superValue(context));
  },
  Property(out, node, context) {
    if (node.kind !== 'set' || node.value.type !== 'FunctionExpression') {
      names.emitProperty(out, node, context);
      return;
    }
    if (node.computed) out.keep(node.key, context);
    out.copyTo(node.value.start);
    emitFunction(out, node.value, context, 'setter');
  },

  CallExpression: emitCall,
  NewExpression: emitNew,
  TaggedTemplateExpression: emitTaggedTemplate,
  UnaryExpression: emitUnary,
  ChainExpression(out, node, context) {
    if (chainHasCall(node)) emitChain(out, node, context, 'value');
    else out.keepChildren(node, context);
  },

  FunctionDeclaration: emitFunction,
  FunctionExpression: emitFunction,
  ArrowFunctionExpression: emitFunction,
  ClassDeclaration: emitClass,
  ClassExpression: emitClass,

  ExpressionStatement: statements.emitExpressionStatement,
  VariableDeclaration(out, node, context) {
    statements.emitDeclaration(out, node, context);
    statements.endStatement(out, node);
  },
  ReturnStatement: emitReturn,
  LabeledStatement: statements.emitLabelled,
  BreakStatement: statements.emitJump,
  ContinueStatement: statements.emitJump,
  ThrowStatement: statements.emitThrow,
  TryStatement: statements.emitTry,
  WithStatement: statements.emitWith,
  ForStatement: statements.emitLoop,
  ForInStatement: statements.emitLoop,
  ForOfStatement: statements.emitLoop,
  WhileStatement: statements.emitLoop,
  DoWhileStatement: statements.emitLoop,
};

/** Compiles one node, by its rule if it has one. */
export function rewrite(out: Output, node: AnyNode, context: Context): void {
  const rule = (RULES[node.type] ?? keepChildren) as typeof keepChildren;
  rule(out, node, context);
}
