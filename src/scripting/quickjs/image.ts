import { STRIDE_BYTES } from './comparer.js';
import type { Heap } from './heap.js';

const WORD_BYTES = 4;

/** Pairs of a word's index in the heap and its value. */
export type Changes = readonly number[];

/**
 * The frozen blocks of a runtime, from which any number of others start. They all use these same
 * addresses, one at a time: each puts its own changes in before it runs, and they are taken out
 * again before another does. An image may be built on another.
 */
export class Image {
  /** Pairs of the addresses at which a run of adjacent blocks begins and ends. */
  private readonly runs: Int32Array;
  /** A block that holds those runs, end to end, as they were frozen. */
  private readonly original: number;
  private readonly blocks: Int32Array;
  private users = 0;

  constructor(
    private readonly heap: Heap,
    blocks: number[],
    private readonly base?: Image,
  ) {
    this.blocks = Int32Array.from(blocks).sort();
    const runs = this.findRuns();
    this.runs = Int32Array.from(runs.flat());
    const bytes = runs.reduce((sum, [from, to]) => sum + to - from, 0);
    this.original = heap.allocate(bytes + STRIDE_BYTES);
    let copy = this.original;
    for (const [from, to] of runs) {
      heap.words.copyWithin(copy >> 2, from >> 2, to >> 2);
      copy += to - from;
    }
    base?.hold();
  }

  /** In the heap and beside it, without its base. */
  get bytes(): number {
    return 2 * this.heap.sizeOf(this.original) + this.runs.byteLength + this.blocks.byteLength;
  }

  hold(): void {
    this.users++;
  }

  /** The last user frees it. No changes may be in it then. */
  release(): void {
    if (--this.users > 0) return;
    for (const block of this.blocks) this.heap.release(block);
    this.heap.release(this.original);
    this.base?.release();
  }

  putIn(changes: Changes): void {
    const { words } = this.heap;
    for (let index = 0; index < changes.length; index += 2) {
      words[changes[index] ?? 0] = changes[index + 1] ?? 0;
    }
  }

  /** Restores every word, and returns those that had changed. */
  takeOut(): Changes {
    const found: number[] = [];
    this.restore(found);
    return found;
  }

  private restore(found: number[]): void {
    this.base?.restore(found);
    const { runs } = this;
    let copy = this.original;
    for (let run = 0; run < runs.length; run += 2) {
      const from = runs[run] ?? 0;
      const to = runs[run + 1] ?? 0;
      this.restoreRun(from, to, copy - from, found);
      copy += to - from;
    }
  }

  /** `distance` leads from an address in the run to its original. */
  private restoreRun(from: number, to: number, distance: number, found: number[]): void {
    const { words, skipEqual } = this.heap;
    let at = skipEqual(from, to, from + distance);
    while (at < to) {
      for (const end = Math.min(at + STRIDE_BYTES, to); at < end; at += WORD_BYTES) {
        const value = words[at >> 2] ?? 0;
        const original = words[(at + distance) >> 2] ?? 0;
        if (value === original) continue;
        found.push(at >> 2, value);
        words[at >> 2] = original;
      }
      at = skipEqual(at, to, at + distance);
    }
  }

  /** The header between two of its blocks never changes, so a run can take it in. */
  private findRuns(): [from: number, to: number][] {
    const runs: [number, number][] = [];
    for (const block of this.blocks) {
      const last = runs.at(-1);
      if (last?.[1] === block - WORD_BYTES) last[1] = this.heap.endOf(block);
      else runs.push([block, this.heap.endOf(block)]);
    }
    return runs;
  }
}
