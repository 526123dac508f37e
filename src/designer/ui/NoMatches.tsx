import { SearchX } from 'lucide-react';
import type { ReactElement } from 'react';
import { EmptyState } from './Page.js';

export function NoMatches(): ReactElement {
  return <EmptyState icon={SearchX} title="Nothing matches" />;
}
