export interface Queues {
  close(): Promise<void>;
}
