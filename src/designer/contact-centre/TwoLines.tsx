import type { ReactElement, ReactNode } from 'react';

/** A table cell with a smaller line below. A text that is cut shows whole under the pointer. */
export function TwoLines(props: { first: ReactNode; second?: string | null }): ReactElement {
  const { first, second } = props;
  return (
    <div className="two-lines">
      <div title={typeof first === 'string' ? first : undefined}>{first}</div>
      {second && <small title={second}>{second}</small>}
    </div>
  );
}
