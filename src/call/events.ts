import type { LogLevel } from '../common/log.js';

export const OUTCOMES = [
  'completed',
  'transferred',
  'rejected',
  'caller-hung-up',
  'failed',
] as const;
export type Outcome = (typeof OUTCOMES)[number];

export const QUEUE_RESULTS = ['connected', 'timeout', 'left'] as const;
export type QueueResult = (typeof QUEUE_RESULTS)[number];

/** What happens in a call. The trace, the log and `ivrd call` all read this one stream. */
export type CallEvent =
  | { type: 'progress'; status: number; sdp: boolean }
  | { type: 'answer' }
  | { type: 'play'; playlist: string; files: string[] }
  | { type: 'keys'; keys: string }
  | { type: 'record'; file: string; durationMs: number }
  | { type: 'transfer'; number: string; connected: boolean }
  | { type: 'cancel-transfer' }
  | { type: 'enqueue'; queue: string }
  | { type: 'offer'; agent: string; result: 'answered' | 'missed' | 'cancelled' }
  | { type: 'dequeue'; queue: string; result: QueueResult; waitedMs: number }
  | { type: 'reject'; status: number }
  | { type: 'module'; flow: string; name: string; result: string; next?: string; failed?: true }
  | { type: 'log'; level: LogLevel; message: string }
  | { type: 'error'; message: string }
  | { type: 'end'; outcome: Outcome };

export type Emit = (event: CallEvent) => void;
