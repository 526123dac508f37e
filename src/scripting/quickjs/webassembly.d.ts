/** The part of WebAssembly that the engine uses. TypeScript ships these types only with the DOM's. */
declare namespace WebAssembly {
  type Imports = Record<string, Record<string, unknown>>;
  type Exports = Record<string, unknown>;

  interface Module {
    readonly [Symbol.toStringTag]: 'WebAssembly.Module';
  }
  const Module: new (bytes: Uint8Array) => Module;
  function compile(bytes: Uint8Array): Promise<Module>;

  class Instance {
    constructor(module: Module, imports: Imports);
    readonly exports: Exports;
  }

  interface Table {
    get(index: number): (...args: number[]) => number;
    set(index: number, value: unknown): void;
    grow(count: number): number;
  }

  interface Memory {
    readonly buffer: ArrayBuffer;
  }

  interface Global {
    value: number;
  }
}
