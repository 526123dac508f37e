import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useState } from 'react';
import type { Slice } from '../../admin/rows/slices.js';
import { api, type Query } from '../api/client.js';

const REFRESH_MS = 3000;

export interface Slices<Item> {
  query: UseQueryResult<Slice<Item>>;
  /** From 1. */
  page: number;
  newer?: () => void;
  older?: () => void;
}

/** Pages through a list by cursor, and starts again when the filters change. */
export function useSlices<Item>(route: string, filters: Query): Slices<Item> {
  const key = JSON.stringify(filters);
  const [trail, setTrail] = useState({ key, cursors: [] as string[] });
  if (trail.key !== key) setTrail({ key, cursors: [] });

  const cursors = trail.key === key ? trail.cursors : [];
  const asked = { ...filters, cursor: cursors.at(-1) };
  const query = useQuery({
    queryKey: [route, asked],
    queryFn: ({ signal }) => api.get<Slice<Item>>(route, asked, signal),
    placeholderData: keepPreviousData,
    // A search that was cut short is too costly to repeat unasked.
    refetchInterval: ({ state }) => (state.data?.cutShort ? false : REFRESH_MS),
  });
  const next = query.isPlaceholderData ? null : query.data?.next;
  return {
    query,
    page: cursors.length + 1,
    newer: cursors.length > 0 ? () => setTrail({ key, cursors: cursors.slice(0, -1) }) : undefined,
    older: next ? () => setTrail({ key, cursors: [...cursors, next] }) : undefined,
  };
}
