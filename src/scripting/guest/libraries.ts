import type { Core } from './types.js';

type Announcement = [globals: string[], stringMethods: string[]];

interface Libraries {
  announce(libraries: Announcement[]): void;
}

/** Puts in an accessor for each name that a library provides. The first read runs the library. */
export default function (core: Core): Libraries {
  const provided: Record<string, unknown>[] = [];

  function run(index: number): Record<string, unknown> {
    const { unit } = core;
    const [id, ...variables] = core.ask('library', index) as [number, ...unknown[]];
    const values = core.now(core.use('scripts').load(id, variables));
    core.unit = unit;
    return values as Record<string, unknown>;
  }

  function defineLazily(owner: object, name: string, index: number): void {
    const settle = (value: unknown): unknown => {
      Object.defineProperty(owner, name, { value, writable: true, configurable: true });
      return value;
    };
    Object.defineProperty(owner, name, {
      get: () => settle((provided[index] ??= run(index))[name]),
      set: settle,
      configurable: true,
    });
  }

  return {
    announce(libraries) {
      libraries.forEach(([globals, stringMethods], index) => {
        for (const name of globals) defineLazily(globalThis, name, index);
        for (const name of stringMethods) defineLazily(String.prototype, name, index);
      });
    },
  };
}
