import type { AnyNode } from 'acorn';
import { asAssignment, asMethodCall, literalText, type MethodCall } from './syntax.js';
import type { Inspection, Reference } from './types.js';

const PLAYERS = ['play', 'playAndInput', 'playAndInputEx'];

function isRunner(node: AnyNode, variables: Set<string>): boolean {
  if (node.type === 'Identifier') return variables.has(node.name);
  return asMethodCall(node)?.method === 'getFlowRunner';
}

function runnerVariables(nodes: AnyNode[]): Set<string> {
  const variables = new Set(['$runner']);
  for (const node of nodes) {
    const assignment = asAssignment(node);
    if (assignment && isRunner(assignment.value, variables)) variables.add(assignment.name);
  }
  return variables;
}

function referenceOf(call: MethodCall, runners: Set<string>): Reference | undefined {
  const { receiver, method, args, line } = call;
  const first = literalText(args[0]);
  if (!first) return undefined;
  if (PLAYERS.includes(method)) return { kind: 'playlist', playlist: first, line };
  if (method !== 'exec') return undefined;
  if (isRunner(receiver, runners)) return { kind: 'flow', flow: first, line };

  // A note may call its IVR anything. A RegExp's exec takes one argument, and a runner's two.
  const isNamedIvr = receiver.type === 'Identifier' && /ivr/i.test(receiver.name);
  const functionName = literalText(args[1]);
  const looksLikeNote = args.length === 3 || /^[\w$]+$/.test(functionName ?? '');
  if (!isNamedIvr && !looksLikeNote) return undefined;
  return { kind: 'note', note: first, ...(functionName && { functionName }), line };
}

/** The playlists, notes and flows that a script names in so many words. */
export function findReferences(nodes: AnyNode[]): Reference[] {
  const runners = runnerVariables(nodes);
  return nodes.flatMap((node) => {
    const call = asMethodCall(node);
    return (call && referenceOf(call, runners)) ?? [];
  });
}

export function findIvrMethods(nodes: AnyNode[]): Inspection['ivrMethods'] {
  return nodes.flatMap((node) => {
    const call = asMethodCall(node);
    if (call?.receiver.type !== 'Identifier' || !/^\$?ivr$/.test(call.receiver.name)) return [];
    return { method: call.method, line: call.line };
  });
}
