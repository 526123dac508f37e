import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { MouseEvent, ReactElement, ReactNode } from 'react';
import { IconButton } from './Button.js';

interface PageTurnerProps {
  /** Each is left out where there is no such page. */
  previous?: () => void;
  next?: () => void;
  /** Where in the list this page is. */
  children: ReactNode;
}

/** Goes below a table, and stays in view while that scrolls. */
export function PageTurner({ previous, next, children }: PageTurnerProps): ReactElement | null {
  if (!previous && !next) return null;
  const turnTo = (page?: () => void) => (event: MouseEvent) => {
    page?.();
    event.currentTarget.closest('nav')?.parentElement?.scrollIntoView({ block: 'start' });
  };
  return (
    <nav className="pager" aria-label="Pages">
      <span className="muted">{children}</span>
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        disabled={!previous}
        onClick={turnTo(previous)}
      />
      <IconButton icon={ChevronRight} label="Next page" disabled={!next} onClick={turnTo(next)} />
    </nav>
  );
}

interface PagerProps {
  offset: number;
  limit: number;
  total: number;
  onChange: (offset: number) => void;
}

export function Pager({ offset, limit, total, onChange }: PagerProps): ReactElement {
  const last = Math.min(offset + limit, total);
  return (
    <PageTurner
      previous={offset > 0 ? () => onChange(Math.max(0, offset - limit)) : undefined}
      next={last < total ? () => onChange(offset + limit) : undefined}
    >
      {Math.min(offset + 1, last).toLocaleString()}–{last.toLocaleString()} of{' '}
      {total.toLocaleString()}
    </PageTurner>
  );
}
