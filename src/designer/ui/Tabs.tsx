import type { ReactElement, ReactNode } from 'react';

interface TabsProps<Name extends string> {
  names: readonly Name[];
  current: Name;
  onChoose: (name: Name) => void;
  /** What follows a tab's name. */
  markOf?: (name: Name) => ReactNode;
}

/** The tabs of a dialog. */
export function Tabs<Name extends string>(props: TabsProps<Name>): ReactElement {
  const { names, current, onChoose, markOf } = props;
  return (
    <div role="tablist" className="dialog-tabs">
      {names.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === current}
          onClick={() => onChoose(name)}
        >
          {name}
          {markOf?.(name)}
        </button>
      ))}
    </div>
  );
}
