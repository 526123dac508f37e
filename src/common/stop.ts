type Listener = (event: Event) => void;

const ABORT = new Event('abort');

/**
 * An `AbortController` and its signal in one. A call makes dozens, and Node's own took a tenth of
 * its processor time. Node's also warns of more than ten listeners.
 *
 * So a signal that ivrd's parts pass to each other is a `Stop`. `fetch` and Node's modules get only
 * Node's own kind: from `withNodeSignal`, or from an `AbortController` made for that one use.
 */
export class Stop implements AbortSignal {
  aborted = false;
  reason: unknown;
  readonly onabort = null;
  private listeners: Listener[] = [];

  get signal(): AbortSignal {
    return this;
  }

  /** The first reason stands. */
  abort(reason: unknown): void {
    if (this.aborted) return;
    this.aborted = true;
    this.reason = reason;
    // One at a time, since a listener may remove a later one.
    for (let listener = this.listeners.shift(); listener; listener = this.listeners.shift()) {
      try {
        listener(ABORT);
      } catch (error) {
        // Neither the other listeners nor whoever aborts must suffer from it.
        void Promise.reject(error instanceof Error ? error : new Error(String(error)));
      }
    }
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.reason;
  }

  addEventListener(_type: string, listener: Listener): void {
    if (!this.aborted) this.listeners.push(listener);
  }

  removeEventListener(_type: string, listener: Listener): void {
    const index = this.listeners.lastIndexOf(listener);
    if (index >= 0) this.listeners.splice(index, 1);
  }

  dispatchEvent(): boolean {
    throw new Error('a Stop has no event but its own abort');
  }
}
