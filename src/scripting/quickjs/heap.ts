import type { QuickJSEmscriptenModule } from 'quickjs-emscripten-core';
import { comparerOf, type SkipEqual } from './comparer.js';

const HEADER_BYTES = 4;
export const ADDRESSABLE_BYTES = 2 ** 31;

/** An instance's memory, and the C library's blocks in it. */
export class Heap {
  /** While true, the blocks may be half changed, and QuickJS must not be unwound. */
  isBusy = false;
  readonly skipEqual: SkipEqual;
  private view: Int32Array = new Int32Array();

  constructor(
    private readonly module: QuickJSEmscriptenModule,
    memory: WebAssembly.Memory,
  ) {
    this.skipEqual = comparerOf(memory);
  }

  /** Growing the memory empties every view of it, so do not keep this over an allocation. */
  get words(): Int32Array {
    if (this.view.length === 0) this.view = new Int32Array(this.module.HEAPU8.buffer);
    return this.view;
  }

  /** Zero when there is no room. */
  tryAllocate(bytes: number): number {
    if (bytes >= ADDRESSABLE_BYTES) return 0;
    this.isBusy = true;
    const block = this.module._malloc(bytes);
    this.isBusy = false;
    return block;
  }

  allocate(bytes: number): number {
    const block = this.tryAllocate(bytes);
    if (block === 0) throw new Error('the memory that all scripts share is used up');
    return block;
  }

  release(block: number): void {
    this.isBusy = true;
    this.module._free(block);
    this.isBusy = false;
  }

  /** The library keeps a block's size, and three flags, in the word before it. That word counts. */
  sizeOf(block: number): number {
    return (this.words[(block >> 2) - 1] ?? 0) & ~7;
  }

  /** Where the next block's header is. */
  endOf(block: number): number {
    return block + this.sizeOf(block) - HEADER_BYTES;
  }
}
