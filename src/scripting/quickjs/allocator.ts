import type { QuickJSFFI } from '@jitl/quickjs-wasmfile-release-sync/ffi';
import { relayModule } from './binary.js';
import { ADDRESSABLE_BYTES, type Heap } from './heap.js';

// A JSRuntime begins with pointers to its malloc, free and realloc, and then their shared state.
const FUNCTION_COUNT = 3;
const STATE_WORD = 4;
const STATE_COUNT = 0;
const STATE_SIZE = 1;
const STATE_LIMIT = 2;
const NO_LIMIT = -1;

// Each block begins with its neighbours in its runtime's ring.
const PREVIOUS = 0;
const NEXT = 1;
const LINK_BYTES = 8;
/** In place of both neighbours: the block is part of an image, and no runtime may free it. */
const FROZEN = 0;

/** Freed in well under a millisecond. */
const BLOCKS_A_STEP = 5000;

const RELAY = new WebAssembly.Module(
  relayModule([
    { name: 'malloc', parameters: 2, results: 1 },
    { name: 'free', parameters: 2, results: 0 },
    { name: 'realloc', parameters: 3, results: 1 },
  ]),
);

/** The address of an empty block, through which all the blocks of one runtime are linked. */
export type Ring = number;

/**
 * Takes the place of QuickJS's allocator, to know the blocks and bytes that each runtime holds.
 * Built for WebAssembly, that one takes every block to be 8 bytes long, which blinds both its memory
 * limit and its collector.
 */
export class Allocator {
  /** Where new blocks go. */
  ring: Ring = 0;
  private readonly resizeBlock: (state: number, block: number, size: number) => number;

  constructor(
    private readonly heap: Heap,
    ffi: QuickJSFFI,
    table: WebAssembly.Table,
    private readonly mayHold: (bytes: number) => boolean,
  ) {
    const slots = this.findSlots(ffi);
    this.resizeBlock = table.get(slots[2] ?? 0);
    const host = {
      malloc: this.malloc.bind(this),
      free: this.free.bind(this),
      realloc: this.realloc.bind(this),
    };
    const relays = Object.values(new WebAssembly.Instance(RELAY, { host }).exports);
    for (const [index, slot] of slots.entries()) table.set(slot, relays[index]);
  }

  newRing(): Ring {
    const ring = this.heap.allocate(LINK_BYTES);
    this.heap.words.fill(ring, ring >> 2, (ring + LINK_BYTES) >> 2);
    return ring;
  }

  /** Far quicker than QuickJS's own way, which visits every object. A long ring goes in steps. */
  freeRing(ring: Ring): void {
    const { words } = this.heap;
    let block = words[(ring >> 2) + NEXT] ?? ring;
    for (let count = 0; block !== ring && count < BLOCKS_A_STEP; count++) {
      const next = words[(block >> 2) + NEXT] ?? ring;
      this.heap.release(block);
      block = next;
    }
    if (block === ring) {
      this.heap.release(ring);
      return;
    }
    words[(ring >> 2) + NEXT] = block;
    setImmediate(() => this.freeRing(ring));
  }

  /** Empties the ring. Its blocks are returned, and from now on are the caller's to release. */
  freeze(ring: Ring): number[] {
    const blocks = this.blocksOf(ring);
    const { words } = this.heap;
    for (const block of blocks) words.fill(FROZEN, block >> 2, (block + LINK_BYTES) >> 2);
    words.fill(ring, ring >> 2, (ring + LINK_BYTES) >> 2);
    return blocks;
  }

  /** Whether QuickJS made the runtime's own structure, and nothing else, past this allocator. */
  hasOneStray(runtime: number): boolean {
    return this.heap.words[(runtime >> 2) + STATE_WORD + STATE_COUNT] === 1;
  }

  private findSlots(ffi: QuickJSFFI): number[] {
    const sample = ffi.QTS_NewRuntime();
    const start = this.heap.words.slice(sample >> 2, (sample >> 2) + STATE_WORD + STATE_LIMIT + 1);
    ffi.QTS_FreeRuntime(sample);
    if (start.at(-1) !== NO_LIMIT) {
      throw new Error('this build of QuickJS lays out its runtime in an unknown way');
    }
    return [...start.subarray(0, FUNCTION_COUNT)];
  }

  private malloc(state: number, size: number): number {
    const bytes = (size >>> 0) + LINK_BYTES;
    if (!this.mayHold(this.held(state) + bytes)) return 0;
    const block = this.heap.tryAllocate(bytes);
    if (block === 0) return 0;
    this.link(block);
    this.count(state, this.heap.sizeOf(block));
    return block + LINK_BYTES;
  }

  private free(state: number, address: number): void {
    if (address === 0) return;
    const block = address - LINK_BYTES;
    this.count(state, -this.heap.sizeOf(block));
    if (this.isFrozen(block)) return;
    this.unlink(block);
    this.heap.release(block);
  }

  private realloc(state: number, address: number, size: number): number {
    if (size === 0) {
      this.free(state, address);
      return 0;
    }
    if (address === 0) return this.malloc(state, size);
    const block = address - LINK_BYTES;
    if (this.isFrozen(block)) return this.copyOut(state, address, size);

    const bytes = (size >>> 0) + LINK_BYTES;
    const before = this.heap.sizeOf(block);
    if (bytes > before && !this.mayHold(this.held(state) + bytes - before)) return 0;
    this.unlink(block);
    this.heap.isBusy = true;
    const moved = bytes < ADDRESSABLE_BYTES ? this.resizeBlock(state, block, bytes) : 0;
    this.heap.isBusy = false;
    this.link(moved || block);
    if (moved === 0) return 0;
    this.count(state, this.heap.sizeOf(moved) - before);
    return moved + LINK_BYTES;
  }

  private copyOut(state: number, address: number, size: number): number {
    const copy = this.malloc(state, size);
    if (copy === 0) return 0;
    const end = Math.min(this.heap.endOf(address - LINK_BYTES), address + size + 3);
    this.heap.words.copyWithin(copy >> 2, address >> 2, end >> 2);
    this.free(state, address);
    return copy;
  }

  private isFrozen(block: number): boolean {
    return this.heap.words[(block >> 2) + NEXT] === FROZEN;
  }

  private link(block: number): void {
    const { words } = this.heap;
    const last = words[(this.ring >> 2) + PREVIOUS] ?? 0;
    words[(block >> 2) + PREVIOUS] = last;
    words[(block >> 2) + NEXT] = this.ring;
    words[(last >> 2) + NEXT] = block;
    words[(this.ring >> 2) + PREVIOUS] = block;
  }

  private unlink(block: number): void {
    const { words } = this.heap;
    const previous = words[(block >> 2) + PREVIOUS] ?? 0;
    const next = words[(block >> 2) + NEXT] ?? 0;
    words[(previous >> 2) + NEXT] = next;
    words[(next >> 2) + PREVIOUS] = previous;
  }

  private blocksOf(ring: Ring): number[] {
    const { words } = this.heap;
    const after = (block: number): number => words[(block >> 2) + NEXT] ?? ring;
    const blocks: number[] = [];
    for (let block = after(ring); block !== ring; block = after(block)) blocks.push(block);
    return blocks;
  }

  private held(state: number): number {
    return this.heap.words[(state >> 2) + STATE_SIZE] ?? 0;
  }

  private count(state: number, bytes: number): void {
    this.heap.words[(state >> 2) + STATE_SIZE] = this.held(state) + bytes;
  }
}
