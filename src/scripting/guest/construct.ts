import type { Core, Fn, Outcome, Steps, Unit } from './types.js';

interface Construct {
  /** What bound functions were made from, since `new` sees through them. */
  bound: WeakMap<object, { target: unknown; args: unknown[] }>;
  construct(target: unknown, args: unknown[], newTarget: unknown): Outcome;
  create(unit: Unit, line: number, label: string, target: unknown, ...args: unknown[]): Outcome;
}

/** `new`, for constructors that may wait. */
export default function (core: Core): Construct {
  const bound: Construct['bound'] = new WeakMap();

  function* finish(body: Steps, instance: unknown): Steps {
    const result = yield* body;
    return Object(result) === result ? result : instance;
  }

  function construct(target: unknown, args: unknown[], newTarget: unknown): Outcome {
    const binding = bound.get(target as Fn);
    if (binding) {
      const realTarget = newTarget === target ? binding.target : newTarget;
      return construct(binding.target, [...binding.args, ...args], realTarget);
    }
    if (target === Function) return core.invoke(target, undefined, args);
    core.pending = undefined;
    core.callee = core.isCompiled(target) ? target : undefined;
    try {
      const instance: unknown = Reflect.construct(target as Fn, args, newTarget as Fn);
      const body = core.pending as Steps | undefined;
      return body ? core.begin(finish(body, instance)) : instance;
    } finally {
      core.callee = undefined;
      core.isDue();
    }
  }

  function isConstructor(target: unknown): boolean {
    try {
      Reflect.construct(Object, [], target as Fn);
      return true;
    } catch (error) {
      if (error instanceof TypeError) return false;
      throw error;
    }
  }

  return {
    bound,
    construct,
    create(unit, line, label, target, ...args) {
      unit.mark(line);
      if (typeof target === 'function' && isConstructor(target)) {
        return construct(target, args, target);
      }
      throw core.use('errors').locate(new TypeError(`${label} is not a constructor`));
    },
  };
}
