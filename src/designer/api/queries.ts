import {
  keepPreviousData,
  QueryClient,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useState } from 'react';
import { toastError } from '../ui/Toasts.js';
import { api, type Query } from './client.js';

export const queryClient = new QueryClient({
  // ivrd is often on a network with no way out, which a browser may take for being offline.
  defaultOptions: { queries: { retry: false, networkMode: 'always' } },
});

export interface ApiOptions {
  enabled?: boolean;
  refetchInterval?: number;
  /** Shows the last answer while the next loads, as a paged list should. */
  keepPrevious?: boolean;
}

/** A GET, cached under the key `[route, query]`. */
export function useApi<Result>(
  route: string,
  query: Query = {},
  { keepPrevious, ...options }: ApiOptions = {},
): UseQueryResult<Result> {
  return useQuery({
    queryKey: [route, query],
    queryFn: ({ signal }) => api.get<Result>(route, query, signal),
    placeholderData: keepPrevious ? keepPreviousData : undefined,
    ...options,
  });
}

/** Reads again whatever came from a route that starts with `prefix`. */
export function refresh(prefix: string): Promise<void> {
  return queryClient.invalidateQueries({
    predicate: ({ queryKey }) => String(queryKey[0]).startsWith(prefix),
  });
}

export interface Action<Args extends unknown[]> {
  run: (...args: Args) => void;
  busy: boolean;
}

/** For a button: it tells while the work runs, and shows a failure as a toast. */
export function useAction<Args extends unknown[]>(
  work: (...args: Args) => Promise<unknown>,
): Action<Args> {
  const [busy, setBusy] = useState(false);
  function run(...args: Args): void {
    setBusy(true);
    work(...args)
      .catch(toastError)
      .finally(() => setBusy(false));
  }
  return { run, busy };
}
