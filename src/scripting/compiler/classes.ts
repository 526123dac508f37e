import type { AnyNode, Class, MethodDefinition, PropertyDefinition } from 'acorn';
import { emitFunction, enterText } from './functions.js';
import type { Role } from './functions.js';
import type { Context, Output } from './output.js';
import { isFunction, withoutParentheses } from './tree.js';

/** Field initializers and static blocks are run by QuickJS itself, like methods. */
function initializerContext(context: Context): Context {
  return {
    ...context,
    canYield: false,
    inFunction: false,
    captures: undefined,
    inDerivedConstructor: false,
    keepsValue: false,
    lendsVariables: false,
  };
}

function roleOf(method: MethodDefinition, isDerived: boolean): Role {
  if (method.kind === 'constructor' && isDerived) return 'derived constructor';
  return method.kind === 'set' ? 'setter' : 'plain';
}

function emitField(out: Output, { value, end }: PropertyDefinition, context: Context): void {
  if (value) {
    const bare = withoutParentheses(value);
    const isInert = isFunction(bare) || bare.type === 'Literal';
    out.copyTo(value.start);
    if (!isInert) out.write('$$r.use("classes").aside(()=>');
    out.emit(value, initializerContext(context));
    if (!isInert) out.write(')');
  }
  out.copyTo(end);
  out.write(';');
}

/** The implicit constructor would call its parent natively, where nothing can wait. */
function defaultConstructor(line: number): string {
  const twin = `function*(){yield $$k.callSuper(${line},...arguments)}`;
  return `constructor(){${enterText('derived constructor')}${twin},arguments)}`;
}

export function emitClass(out: Output, node: Class & AnyNode, outer: Context): void {
  const context = { ...outer, strict: true };
  const members = node.body.body;
  if (node.superClass) {
    out.keep(node.superClass, context);
    out.copyTo(node.body.start + 1);
    if (!members.some((member) => 'kind' in member && member.kind === 'constructor')) {
      out.write(defaultConstructor(out.lineOf(node)));
    }
  }
  for (const member of members) {
    if (member.type === 'StaticBlock') {
      out.keep(member, initializerContext(context));
      continue;
    }
    if (member.computed) out.keep(member.key, context);
    if (member.type === 'PropertyDefinition') {
      emitField(out, member, context);
    } else {
      out.copyTo(member.value.start);
      emitFunction(out, member.value, context, roleOf(member, Boolean(node.superClass)));
    }
  }
  out.copyTo(node.end);
}
