import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { useSearchParams } from 'react-router';
import type { Query } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { useDebounced } from './debounced.js';

const LIMIT = 50;

export interface PagedList<Answer> {
  query: UseQueryResult<Answer>;
  search: string;
  setSearch: (search: string) => void;
  /** The properties of a `Pager`. */
  pager: { offset: number; limit: number; total: number; onChange: (offset: number) => void };
}

/** A list that the server searches and pages. The search is in the address, so Back keeps it. */
export function usePagedList<Answer extends { total: number }>(
  route: string,
  filter: Query = {},
): PagedList<Answer> {
  const [address, setAddress] = useSearchParams();
  const [search, setTyped] = useState(address.get('search') ?? '');
  const asked = { ...filter, search: useDebounced(search, 200) };

  // An offset belongs to one search, and starts again with the next.
  const listKey = JSON.stringify(asked);
  const [position, setPosition] = useState({ listKey, offset: 0 });
  const offset = position.listKey === listKey ? position.offset : 0;
  const query = useApi<Answer>(route, { ...asked, offset, limit: LIMIT }, { keepPrevious: true });
  const total = query.data?.total ?? 0;

  // The last row of the last page was deleted.
  const isPastEnd = offset > 0 && offset >= total;
  useEffect(() => {
    if (isPastEnd) setPosition({ listKey, offset: offset - LIMIT });
  }, [isPastEnd, listKey, offset]);

  function setSearch(text: string): void {
    setTyped(text);
    setAddress(text ? { search: text } : {}, { replace: true });
  }
  const onChange = (next: number): void => setPosition({ listKey, offset: next });
  return { query, search, setSearch, pager: { offset, limit: LIMIT, total, onChange } };
}
