import type { Core } from './types.js';

interface Transient {
  /** The wrapper of a host object, made anew if the script has let go of the last one. */
  wrapperOf(id: number, make: () => object): object;
}

/** Holds the wrappers of transient host objects weakly, and tells the host of those that have gone. */
export default function (core: Core): Transient {
  const known = new Map<number, { wrapper: WeakRef<object>; timesReceived: number }>();
  const registry = new FinalizationRegistry<number>((id) => {
    const entry = known.get(id);
    if (!entry || entry.wrapper.deref()) return;
    known.delete(id);
    core.ask('forget', id, entry.timesReceived);
  });

  return {
    wrapperOf(id, make) {
      const entry = known.get(id);
      let wrapper = entry?.wrapper.deref();
      if (!wrapper) {
        wrapper = make();
        registry.register(wrapper, id);
      }
      const timesReceived = (entry?.timesReceived ?? 0) + 1;
      known.set(id, { wrapper: new WeakRef(wrapper), timesReceived });
      return wrapper;
    },
  };
}
