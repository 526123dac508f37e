import type { Allocator, Ring } from './allocator.js';
import type { Heap } from './heap.js';
import { Image, type Changes } from './image.js';

/** A runtime's whole memory at one moment. */
export interface Snapshot {
  image: Image;
  changes: Changes;
}

/** What the runtimes of one instance share. */
export interface SharedMemory {
  readonly heap: Heap;
  readonly allocator: Allocator;
  /** Whose changes are in the images now. */
  resident: RuntimeMemory | undefined;
}

/** One runtime's memory: an image, its own changes to that, and the blocks that it has added. */
export class RuntimeMemory {
  private readonly ring: Ring;
  private image: Image | undefined;
  private changes: Changes | undefined;

  constructor(
    private readonly shared: SharedMemory,
    start?: Snapshot,
  ) {
    this.ring = shared.allocator.newRing();
    this.image = start?.image;
    this.changes = start?.changes;
    this.image?.hold();
  }

  /** Must come before QuickJS touches the runtime. */
  moveIn(): void {
    const { shared } = this;
    if (shared.resident === this) return;
    shared.resident?.moveOut();
    if (this.changes) this.image?.putIn(this.changes);
    this.changes = undefined;
    shared.resident = this;
    shared.allocator.ring = this.ring;
  }

  /** `strays` are blocks of the runtime's that the allocator never saw. */
  freeze(strays: number[] = []): Snapshot {
    const { heap, allocator } = this.shared;
    this.moveOut();
    const image = new Image(heap, [...allocator.freeze(this.ring), ...strays], this.image);
    image.hold();
    this.image?.release();
    this.image = image;
    return { image, changes: this.changes ?? [] };
  }

  free(): void {
    this.moveOut();
    this.shared.allocator.freeRing(this.ring);
    this.image?.release();
    this.image = this.changes = undefined;
  }

  private moveOut(): void {
    if (this.shared.resident !== this) return;
    this.changes = this.image?.takeOut();
    this.shared.resident = undefined;
  }
}
