import type { QuickJSEmscriptenModule } from 'quickjs-emscripten-core';
import { relayModule } from './binary.js';

// A JSRuntime begins with pointers to its malloc, free and realloc, and then their shared state.
const FUNCTION_COUNT = 3;
const STATE_OFFSET = 16;
const STATE_SIZE_WORD = 1;
const STATE_LIMIT_WORD = 2;
const NO_LIMIT = -1;

const RELAY = new WebAssembly.Module(
  relayModule([
    { name: 'malloc', parameters: 2, results: 1 },
    { name: 'free', parameters: 2, results: 0 },
    { name: 'realloc', parameters: 3, results: 1 },
  ]),
);

/**
 * Counts the bytes that each runtime holds. QuickJS's own allocator, when built for WebAssembly,
 * takes every block to be 8 bytes long, which blinds both its memory limit and its collector.
 */
export class CountingAllocator {
  /** While true, the heap may be half changed, and QuickJS must not be unwound. */
  isBusy = false;
  private words: Int32Array = new Int32Array();
  private plain: number[] = [];
  private counting: number[] = [];

  constructor(
    private readonly module: QuickJSEmscriptenModule,
    private readonly table: WebAssembly.Table,
    private readonly mayHold: (bytes: number) => boolean,
  ) {}

  attach(runtime: number): void {
    if (this.counting.length === 0) this.install(runtime);
    this.heap().set(this.counting, runtime / 4);
  }

  /** Freeing a whole runtime is faster uncounted. */
  detach(runtime: number): void {
    this.heap().set(this.plain, runtime / 4);
  }

  bytesHeld(runtime: number): number {
    return this.held(runtime + STATE_OFFSET);
  }

  private install(runtime: number): void {
    if (this.heap()[(runtime + STATE_OFFSET) / 4 + STATE_LIMIT_WORD] !== NO_LIMIT) {
      throw new Error('this build of QuickJS lays out its runtime in an unknown way');
    }
    this.plain = [...this.heap().subarray(runtime / 4, runtime / 4 + FUNCTION_COUNT)];
    const relay = new WebAssembly.Instance(RELAY, { host: this.wrap(this.plain) });
    this.counting = Object.values(relay.exports).map((wrapper) => {
      const index = this.table.grow(1);
      this.table.set(index, wrapper);
      return index;
    });
  }

  private wrap([mallocAt = 0, freeAt = 0, reallocAt = 0]: number[]): WebAssembly.Exports {
    const malloc = this.table.get(mallocAt);
    const free = this.table.get(freeAt);
    const realloc = this.table.get(reallocAt);
    return {
      malloc: (state: number, size: number): number => {
        if (!this.mayHold(this.held(state) + (size >>> 0))) return 0;
        this.isBusy = true;
        const block = malloc(state, size);
        this.isBusy = false;
        this.add(state, this.sizeOf(block));
        return block;
      },
      free: (state: number, block: number): void => {
        this.add(state, -this.sizeOf(block));
        this.isBusy = true;
        free(state, block);
        this.isBusy = false;
      },
      realloc: (state: number, block: number, size: number): number => {
        const before = this.sizeOf(block);
        const growth = (size >>> 0) - before;
        if (growth > 0 && !this.mayHold(this.held(state) + growth)) return 0;
        this.isBusy = true;
        const moved = realloc(state, block, size);
        this.isBusy = false;
        if (moved !== 0 || size === 0) this.add(state, this.sizeOf(moved) - before);
        return moved;
      },
    };
  }

  private held(state: number): number {
    return this.heap()[(state >> 2) + STATE_SIZE_WORD] ?? 0;
  }

  private add(state: number, bytes: number): void {
    this.heap()[(state >> 2) + STATE_SIZE_WORD] = this.held(state) + bytes;
  }

  /** The C library keeps a block's size, and three flags, in the word before it. */
  private sizeOf(block: number): number {
    return block === 0 ? 0 : (this.heap()[(block >> 2) - 1] ?? 0) & ~7;
  }

  /** Growing the memory empties every view of it. */
  private heap(): Int32Array {
    if (this.words.length === 0) this.words = new Int32Array(this.module.HEAPU8.buffer);
    return this.words;
  }
}
