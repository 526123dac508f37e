import type { Core, Modules } from './types.js';

type Owner = 'globals' | 'stringMethods' | 'errorMethods';
/** The library is a module's name, or the index of one that has a source. */
type Announcement = [owner: Owner, name: string, library: keyof Modules | number];
type Provided = Record<string, unknown>;

interface Libraries {
  announce(names: Announcement[]): void;
  /** Defines a hidden property that is worked out at its first read, unless it is set before. */
  defineLazily(owner: object, name: string, compute: () => unknown): void;
}

/** Puts in an accessor for each name that a library provides. The first read runs the library. */
export default function (core: Core): Libraries {
  const owners = {
    globals: globalThis,
    stringMethods: String.prototype,
    errorMethods: Error.prototype,
  };
  const provided: Provided[] = [];

  function run(index: number): Provided {
    const { unit } = core;
    const [id, ...variables] = core.ask('library', index) as [number, ...unknown[]];
    const values = core.now(core.use('scripts').load(id, variables));
    core.unit = unit;
    return values as Provided;
  }

  function open(library: Announcement[2]): Provided {
    if (typeof library === 'number') return (provided[library] ??= run(library));
    return core.use(library) as Provided;
  }

  function defineLazily(owner: object, name: string, compute: () => unknown): void {
    const settle = (holder: object, value: unknown): unknown => {
      Reflect.defineProperty(holder, name, { value, writable: true, configurable: true });
      return value;
    };
    Object.defineProperty(owner, name, {
      get: () => settle(owner, compute()),
      set(this: object, value: unknown) {
        settle(Object(this) as object, value);
      },
      configurable: true,
    });
  }

  return {
    defineLazily,
    announce(names) {
      for (const [owner, name, library] of names) {
        defineLazily(owners[owner], name, () => open(library)[name]);
      }
    },
  };
}
