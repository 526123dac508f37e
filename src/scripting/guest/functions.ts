import type { Core, Fn, Outcome } from './types.js';

/** Twins for `call`, `apply`, `bind` and `Reflect`. */
export default function (core: Core): object {
  const { call, apply, bind } = Function.prototype as unknown as Record<
    'call' | 'apply' | 'bind',
    Fn
  >;

  function listOf(arrayLike: unknown): unknown[] {
    return Reflect.apply((...items: unknown[]) => items, undefined, arrayLike as unknown[]);
  }

  function invoke(fn: unknown, self: unknown, args: unknown[]): Outcome {
    if (typeof fn !== 'function') throw new TypeError('not a function');
    return core.invoke(fn, self, args);
  }

  core.twins.set(call, (fn, [self, ...args]) => invoke(fn, self, args));
  core.twins.set(apply, (fn, [self, args]) => invoke(fn, self, listOf(args ?? [])));
  core.twins.set(Reflect.apply, (_, [fn, self, args]) => invoke(fn, self, listOf(args)));

  core.twins.set(Reflect.construct, (_, [target, args, newTarget = target]) => {
    if (typeof target !== 'function') throw new TypeError('not a constructor');
    return core.use('construct').construct(target, listOf(args), newTarget);
  });

  core.twins.set(bind, (target, [self, ...args]) => {
    const bound = Reflect.apply(bind, target, [self, ...args]) as Fn;
    core.twins.set(bound, (_, more) => core.invoke(target, self, [...args, ...more]));
    core.use('construct').bound.set(bound, { target, args });
    return bound;
  });

  return {};
}
