/** A caller's place in a queue, as the waiting flow sees it. */
export interface QueuePlace {
  readonly queue: string;
  /** 1 for the first; 0 once the caller has left. */
  position(): Promise<number>;
  /** Keeps the place, but rings no agent for it until `transfer` has ended. */
  whileTransferring(transfer: () => Promise<boolean>): Promise<boolean>;
}
