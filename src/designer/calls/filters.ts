import { useEffect, useState } from 'react';
import { useSearchParams } from 'react-router';
import type { Query } from '../api/client.js';
import { useDebounced } from '../hooks/debounced.js';

/** `from` and `to` are days in the browser's time zone, and both count. */
export const NO_FILTERS = { search: '', caller: '', extension: '', status: '', from: '', to: '' };

export type Filters = typeof NO_FILTERS;

export interface Filtering {
  /** As typed. */
  filters: Filters;
  /** For the API, once the typing has paused. */
  query: Query;
  isActive: boolean;
  change: (changes: Partial<Filters>) => void;
}

/** The start of a day, or of a later one. Nothing for a day that is only half typed. */
export function startOfDay(day: string, daysLater = 0): string | undefined {
  if (!/^[12]\d{3}-\d\d-\d\d$/.test(day)) return undefined;
  const time = new Date(`${day}T00:00`);
  time.setDate(time.getDate() + daysLater);
  return Number.isNaN(time.getTime()) ? undefined : time.toISOString();
}

function inUse(filters: Filters): [string, string][] {
  return Object.entries(filters).filter(([, value]) => value !== '');
}

/** The filters are copied to the address, so that a link or the Back button restores them. */
export function useFilters(): Filtering {
  const [address, setAddress] = useSearchParams();
  const [filters, setFilters] = useState(() => {
    const given = [...address].filter(([name]) => Object.hasOwn(NO_FILTERS, name));
    return { ...NO_FILTERS, ...Object.fromEntries(given) };
  });
  const settled = useDebounced(filters);

  const wanted = new URLSearchParams(inUse(settled)).toString();
  useEffect(() => {
    if (wanted !== address.toString()) setAddress(wanted, { replace: true });
  }, [wanted, address, setAddress]);

  return {
    filters,
    query: { ...settled, from: startOfDay(settled.from), to: startOfDay(settled.to, 1) },
    isActive: wanted !== '',
    change: (changes) => setFilters({ ...filters, ...changes }),
  };
}
