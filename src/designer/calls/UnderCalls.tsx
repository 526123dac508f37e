import { ChevronRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'react-router';

/** A title that leads back to the list. */
export function UnderCalls({ children }: { children: ReactNode }): ReactElement {
  return (
    <span className="row">
      <Link to="/calls">Calls</Link>
      <ChevronRight className="muted" />
      {children}
    </span>
  );
}
