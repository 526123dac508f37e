import type { AnyNode } from 'acorn';
import { isFunction } from '../compiler/tree.js';
import { asMethodCall, lineOf, namesBoundBy } from './syntax.js';
import type { Finding } from './types.js';

const PAUSE = "to pause, use ivr.playAndInput('', 1, milliseconds, '')";

/** What authors who know Node or a browser reach for, and what to use instead. */
const ABSENT_GLOBALS = new Map([
  ['console', 'use ivr.getLogger().info(text)'],
  ['require', 'to run another note, use ivr.exec'],
  ['fetch', "use Java's HttpClient, or the module HTTP Request"],
  ['setTimeout', PAUSE],
  ['setInterval', PAUSE],
]);

function calledGlobal(node: AnyNode): string | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const root = asMethodCall(node)?.receiver ?? node.callee;
  return root.type === 'Identifier' ? root.name : undefined;
}

function ownNames(node: AnyNode): string[] {
  const functionName = isFunction(node) ? node.id?.name : undefined;
  return namesBoundBy(node).concat(functionName ?? []);
}

/** Finds what works in Node, and would fail only once a caller reaches it. */
export function findNodeHabits(nodes: AnyNode[]): Finding[] {
  const own = new Set(nodes.flatMap(ownNames));
  const findings: Finding[] = [];
  const warn = (node: AnyNode, message: string): void => {
    findings.push({ severity: 'warning', line: lineOf(node), message });
  };
  for (const node of nodes) {
    const name = calledGlobal(node) ?? '';
    const advice = ABSENT_GLOBALS.get(name);
    if (advice && !own.has(name)) warn(node, `scripts have no ${name}; ${advice}`);
    if (isFunction(node) && node.async && namesBoundBy(node).includes('ivr')) {
      warn(node, 'an async function cannot wait for the caller; leave out async and await');
    }
  }
  return findings;
}
