import type {
  AssignmentProperty,
  Identifier,
  MemberExpression,
  MetaProperty,
  Property,
} from 'acorn';
import type { Context, Output } from './output.js';

/**
 * The compiler's own variables: `$$r` the script's unit in the guest, `$$d` whether its turn is
 * over, `$$t` a value for the very next read, `$$p` parameters, `$$a` arguments,
 * `$$o` those of the ordinary function, `$$n` new.target,
 * `$$s` super, `$$k` a derived constructor, `$$v` the value of an eval, `$$w` a `with` object.
 */
export const RESERVED_NAME = /^\$\$([adknorstv]|[pw]\d*|yield)$/;

/** `yield` is a fine name in a sloppy function, but not in its twin. */
export function safeName(name: string): string {
  return name === 'yield' ? '$$yield' : name;
}

function compiledName(name: string, context: Context): string {
  if (name !== 'arguments' || !context.inFunction || !context.captures) return safeName(name);
  context.captures.arguments = true;
  return '$$a';
}

export function emitIdentifier(out: Output, node: Identifier, context: Context): void {
  out.replace(node, compiledName(node.name, context));
}

export function thisValue(context: Context): string {
  return context.inDerivedConstructor ? '$$k.self()' : '$$r.self(this)';
}

export function superValue(context: Context): string {
  if (!context.captures) return 'super';
  context.captures.super = true;
  return '$$s';
}

export function emitNewTarget(out: Output, node: MetaProperty, context: Context): void {
  if (context.captures) context.captures.newTarget = true;
  out.replace(node, context.captures ? '$$n' : 'new.target');
}

export function emitProperty(
  out: Output,
  node: Property | AssignmentProperty,
  context: Context,
): void {
  if (node.shorthand && node.key.type === 'Identifier') {
    const { name } = node.key;
    if (compiledName(name, context) !== name) out.write(`${name}:`);
  } else if (node.computed) {
    out.keep(node.key, context);
  }
  out.keep(node.value, context);
}

export function emitMember(out: Output, node: MemberExpression, context: Context): void {
  const continuesChain = node.object === out.held;
  out.emit(node.object, context);
  if (continuesChain) {
    emitAccess(out, node, context);
    return;
  }
  if (node.computed) out.keep(node.property, context);
  out.copyTo(node.end);
}

/** Writes `.name` or `[key]`, with no `?.`, after an object that is already written. */
export function emitAccess(out: Output, node: MemberExpression, context: Context): void {
  out.dropTo(node.property.start);
  if (node.computed) {
    out.write('[');
    out.emit(node.property, context);
    out.replace(node, ']');
  } else {
    out.write('.');
    out.copyTo(node.end);
  }
}
