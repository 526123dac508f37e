import type { Queue } from '../store/definitions.js';

export interface QueueTimes {
  ringMs: number;
  /** 0 for no limit. */
  maxWaitMs: number;
  wrapUpMs: number;
}

export const DEFAULT_RING_MS = 20_000;
const LONGEST_MS = 2 ** 31 - 1;

/** Nothing for a time that is wrong; 0 for an empty one. */
export function parseTime(written: string): number | undefined {
  if (!/^(\d+(\.\d+)?)?$/.test(written)) return undefined;
  const ms = Math.trunc(Number(written));
  return ms <= LONGEST_MS ? ms : undefined;
}

/** A wrong time gives way to the default. */
export function timesOf(queue: Queue): QueueTimes {
  return {
    ringMs: parseTime(queue.ringTimeout) || DEFAULT_RING_MS,
    maxWaitMs: parseTime(queue.maxWait) ?? 0,
    wrapUpMs: parseTime(queue.wrapUp) ?? 0,
  };
}
