import type { AnyNode } from 'acorn';
import { isFunction } from '../compiler/tree.js';
import { classesIn, describeMissingClass, isKnownType, PACKAGE_ROOTS } from '../java/classes.js';
import { asMethodCall, lineOf, literalText, memberName, namesBoundBy } from './syntax.js';
import type { Finding } from './types.js';

const ROOTS = [...PACKAGE_ROOTS, 'Packages', 'Java'];
const IMPORTERS = ['importPackage', 'JavaImporter'];

type IsOwn = (name: string, at: AnyNode) => boolean;

/** Whether a name such as `org` is the script's own variable, in the function where it is used. */
function ownVariables(nodes: AnyNode[]): IsOwn {
  const covers = (outer: AnyNode, inner: AnyNode): boolean =>
    outer.start <= inner.start && inner.end <= outer.end;
  const scopes = nodes.filter((node) => node.type === 'Program' || isFunction(node));
  const bindings = nodes.flatMap((node) =>
    namesBoundBy(node)
      .filter((name) => ROOTS.includes(name))
      .map((name) => ({ name, scope: scopes.findLast((scope) => covers(scope, node)) })),
  );
  return (wanted, at) =>
    bindings.some(({ name, scope }) => name === wanted && scope && covers(scope, at));
}

/** The package that a path such as `Packages.java.util` names. `Packages` alone is empty. */
function packageOf(node: AnyNode, isOwn: IsOwn): string[] | undefined {
  if (node.type === 'Identifier') {
    if (isOwn(node.name, node)) return undefined;
    if (node.name === 'Packages') return [];
    return PACKAGE_ROOTS.includes(node.name) ? [node.name] : undefined;
  }
  const name = memberName(node);
  if (node.type !== 'MemberExpression' || !name || /^[A-Z]/.test(name)) return undefined;
  const parent = packageOf(node.object, isOwn);
  return parent && [...parent, name];
}

function classNamedBy(node: AnyNode, isOwn: IsOwn): string | undefined {
  const call = asMethodCall(node);
  if (call?.method === 'type' && call.receiver.type === 'Identifier') {
    const isJava = call.receiver.name === 'Java' && !isOwn('Java', node);
    return isJava ? literalText(call.args[0]) : undefined;
  }
  const name = memberName(node);
  if (node.type !== 'MemberExpression' || !name || !/^[A-Z]/.test(name)) return undefined;
  return packageOf(node.object, isOwn)?.concat(name).join('.');
}

function importedPackages(node: AnyNode, isOwn: IsOwn): string[] {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return [];
  if (node.callee.type !== 'Identifier' || !IMPORTERS.includes(node.callee.name)) return [];
  return node.arguments.flatMap((argument) => packageOf(argument, isOwn)?.join('.') ?? []);
}

export function findMissingClasses(nodes: AnyNode[]): Finding[] {
  const isOwn = ownVariables(nodes);
  const findings: Finding[] = [];
  for (const node of nodes) {
    const line = lineOf(node);
    const name = classNamedBy(node, isOwn);
    if (name !== undefined && !isKnownType(name)) {
      findings.push({ severity: 'error', line, message: describeMissingClass(name) });
    }
    for (const imported of importedPackages(node, isOwn)) {
      if (classesIn(imported).length > 0) continue;
      const message = `ivrd has no class of the Java package ${imported}`;
      findings.push({ severity: 'warning', line, message });
    }
  }
  return findings;
}
