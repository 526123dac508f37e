import type { ReactElement, ReactNode } from 'react';
import { Button, Notice, PageTurner } from '../ui/index.js';
import type { Slices } from './useSlices.js';

interface SlicePagerProps {
  slices: Slices<unknown>;
  /** Another way on, for when the search has paused. */
  children?: ReactNode;
}

/** Like `Pager`, for a list that is too long to count. */
export function SlicePager({ slices, children }: SlicePagerProps): ReactElement {
  const { query, page, newer, older } = slices;
  return (
    <>
      {query.error && (
        <Notice tone="danger">This list is out of date: {query.error.message}</Notice>
      )}
      {query.data?.cutShort && (
        <Notice>
          <div className="row">
            <span className="grow">Older calls have not been searched yet.</span>
            {children}
            <Button size="small" disabled={!older} onClick={older}>
              Search further
            </Button>
          </div>
        </Notice>
      )}
      <PageTurner previous={newer} next={older}>
        Page {page}
      </PageTurner>
    </>
  );
}
