import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { IVR_METHODS, RUNNER_METHODS } from '../../flows/script-methods.js';

function optionsOf(methods: Record<string, string>): Completion[] {
  return Object.entries(methods).map(([signature, info]) => {
    const label = signature.slice(0, signature.indexOf('('));
    return { label, detail: signature.slice(label.length), info, type: 'method' };
  });
}

const IVR = optionsOf(IVR_METHODS);
const RUNNER = optionsOf(RUNNER_METHODS);

/** Offers the methods after `ivr.`, `$ivr.` and `$runner.`. */
export function completeMembers(context: CompletionContext): CompletionResult | null {
  const typed = context.matchBefore(/(?<![\w$])(\$?ivr|\$runner)\.\w*/);
  if (!typed) return null;
  return {
    from: typed.from + typed.text.indexOf('.') + 1,
    options: typed.text.startsWith('$runner') ? RUNNER : IVR,
    validFor: /^\w*$/,
  };
}
