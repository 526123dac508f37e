import { SearchX } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { PagedList } from '../hooks/paged-list.js';
import { SearchBox } from './fields.js';
import { EmptyState, Loaded } from './Page.js';
import { Pager } from './Pager.js';

const NO_MATCHES = <EmptyState icon={SearchX} title="Nothing matches" />;

interface SearchedListProps<Answer> {
  list: PagedList<Answer>;
  searchLabel: string;
  /** A control beside the search box. */
  filter?: ReactNode;
  isFiltered?: boolean;
  /** For a list that has no rows at all. */
  empty: ReactNode;
  /** Draws the rows, or `empty` when there are none. */
  children: (answer: Answer, empty: ReactNode) => ReactNode;
}

/** One page of a list, between its search box and its pager. */
export function SearchedList<Answer>(props: SearchedListProps<Answer>): ReactElement {
  const { list, searchLabel, filter, isFiltered, children } = props;
  const empty = list.search || isFiltered ? NO_MATCHES : props.empty;
  return (
    <>
      <div className="toolbar">
        <SearchBox label={searchLabel} value={list.search} onChange={list.setSearch} />
        {filter}
      </div>
      <Loaded query={list.query}>{(answer) => children(answer, empty)}</Loaded>
      <Pager {...list.pager} />
    </>
  );
}
