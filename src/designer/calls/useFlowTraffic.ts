import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Traffic } from '../../admin/calls/schemas.js';
import { api } from '../api/client.js';
import type { Overlay } from '../flows/overlay.js';
import { useObservable } from '../hooks/observable.js';
import { boundsOf, trafficPeriod } from './period.js';

const REFRESH_MS = 30_000;

/** Over the period that was last chosen in a `TrafficBar`. */
export function useTraffic(flow: string, enabled = true): UseQueryResult<Traffic> {
  const period = useObservable(trafficPeriod);
  return useQuery({
    queryKey: ['/traffic', { flow, period }],
    queryFn: ({ signal }) => api.get<Traffic>('/traffic', { flow, ...boundsOf(period) }, signal),
    // Another period's numbers may stand in for a moment, but not another flow's.
    placeholderData: (earlier, query) => (query?.meta?.flow === flow ? earlier : undefined),
    meta: { flow },
    refetchInterval: REFRESH_MS,
    enabled,
  });
}

/** How many callers took each connection. The overlay stays the same object until it changes. */
export function useFlowTraffic(flowName: string, enabled: boolean): Overlay | undefined {
  const { counts, hangUps } = useTraffic(flowName, enabled).data ?? {};
  return useMemo(
    () => (enabled && counts ? { counts, hangUps } : undefined),
    [enabled, counts, hangUps],
  );
}
