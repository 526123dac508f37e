import type { ReactElement } from 'react';
import type { Look } from '../ui/index.js';

interface StatusFilterProps {
  label: string;
  looks: Record<string, Look>;
  /** Empty for any. */
  value: string;
  onChange: (value: string) => void;
}

export function StatusFilter({ label, looks, value, onChange }: StatusFilterProps): ReactElement {
  return (
    <select
      className="input"
      aria-label={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      <option value="">Any {label.toLowerCase()}</option>
      {Object.entries(looks).map(([status, [text]]) => (
        <option key={status} value={status}>
          {text}
        </option>
      ))}
    </select>
  );
}
