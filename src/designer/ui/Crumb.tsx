import { ChevronRight } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'react-router';

interface CrumbProps {
  /** The list's title and path. */
  under: string;
  to: string;
  children: ReactNode;
}

/** A title that leads back to its list. */
export function Crumb({ under, to, children }: CrumbProps): ReactElement {
  return (
    <span className="row">
      <Link to={to}>{under}</Link>
      <ChevronRight className="muted" />
      {children}
    </span>
  );
}
