import type { ReactElement, ReactNode } from 'react';
import type { PagedList } from '../hooks/paged-list.js';
import { SearchBox } from './fields.js';
import { NoMatches } from './NoMatches.js';
import { Loaded } from './Page.js';
import { Pager } from './Table.js';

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

/** One page of a list, under its search box and pager. */
export function SearchedList<Answer>(props: SearchedListProps<Answer>): ReactElement {
  const { list, searchLabel, filter, isFiltered, children } = props;
  const empty = list.search || isFiltered ? <NoMatches /> : props.empty;
  return (
    <>
      <div className="toolbar">
        <SearchBox label={searchLabel} value={list.search} onChange={list.setSearch} />
        {filter}
        <Pager {...list.pager} />
      </div>
      <Loaded query={list.query}>{(answer) => children(answer, empty)}</Loaded>
    </>
  );
}
