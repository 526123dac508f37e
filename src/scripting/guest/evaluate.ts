import type { Core, Outcome, Steps, Unit } from './types.js';

interface Evaluate {
  /** The compiled text for a direct `eval` to run, or else the outcome of an ordinary call. */
  prepare(
    unit: Unit,
    site: { line: number },
    callee: unknown,
    ...args: unknown[]
  ): [code: unknown, otherwise?: Outcome];
}

/** `eval` and `Function`, whose text the host compiles like any other. */
export default function (core: Core): Evaluate {
  const realEval = globalThis.eval;

  /** Indirect code runs at the top level of the script that asked for it. */
  function evaluateAtTopLevel(source: string): Outcome {
    const { unit } = core;
    return unit.evaluate(core.ask('eval', source, core.at - unit.base) as string);
  }

  function* makeFunction(args: string[]): Steps {
    const body = args.pop() ?? '';
    return yield evaluateAtTopLevel(`(function anonymous(${args.join()}\n) {\n${body}\n})`);
  }

  core.twins.set(realEval, (_, [source]) =>
    typeof source === 'string' ? evaluateAtTopLevel(source) : source,
  );
  core.twins.set(Function, (_, args) => core.begin(makeFunction(args.map(String))));

  return {
    prepare(unit, site, callee, ...args) {
      if (callee !== realEval || typeof args[0] !== 'string') {
        return [undefined, unit.call(site.line, 'eval', undefined, callee, ...args)];
      }
      unit.mark(site.line);
      return [core.ask('eval', args[0], site.line, site)];
    },
  };
}
