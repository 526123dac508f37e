import type { ReactElement } from 'react';

export interface Days {
  from: string;
  to: string;
}

export function DayRange(props: { days: Days; onChange: (days: Days) => void }): ReactElement {
  const { from, to } = props.days;
  return (
    <div className="row day-range">
      <input
        type="date"
        className="input"
        aria-label="First day"
        value={from}
        max={to}
        onChange={({ target }) => props.onChange({ from: target.value, to })}
      />
      <span className="muted">to</span>
      <input
        type="date"
        className="input"
        aria-label="Last day"
        value={to}
        min={from}
        onChange={({ target }) => props.onChange({ from, to: target.value })}
      />
    </div>
  );
}
