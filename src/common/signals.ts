import type { Cancel } from './clock.js';
import { Stop } from './stop.js';

/** Runs `action` when `signal` is aborted; at once, if it already is. */
export function onAbort(signal: AbortSignal, action: () => void): Cancel {
  if (signal.aborted) action();
  else signal.addEventListener('abort', action, { once: true });
  return () => signal.removeEventListener('abort', action);
}

export function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => onAbort(signal, () => resolve()));
}

/**
 * Runs `work` with a signal that any of `parents` aborts, and so do `stop` and the end of the work.
 * `AbortSignal.any` would keep every child alive for as long as a parent lives.
 */
export async function withStop<T>(
  parents: AbortSignal[],
  work: (signal: AbortSignal, stop: () => void) => Promise<T>,
): Promise<T> {
  const controller = new Stop();
  const stop = (): void => controller.abort('stopped');
  const subscriptions = parents.map((parent) => onAbort(parent, stop));
  try {
    return await work(controller.signal, stop);
  } finally {
    for (const unsubscribe of subscriptions) unsubscribe();
    stop();
  }
}

/** Runs `work` with a signal of Node's own kind that follows `stop`; see `Stop` for when. */
export async function withNodeSignal<T>(
  stop: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const unsubscribe = onAbort(stop, () => controller.abort());
  try {
    return await work(controller.signal);
  } finally {
    unsubscribe();
  }
}
