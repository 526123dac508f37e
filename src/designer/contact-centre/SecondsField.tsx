import type { ComponentProps, ReactElement } from 'react';
import { TextField } from '../ui/index.js';

// The tables and the API count in milliseconds, and people in seconds.

export function secondsOf(ms: number | undefined): string {
  return ms ? String(ms / 1000) : '';
}

export function msOf(seconds: string): number | undefined {
  return seconds === '' ? undefined : Math.round(Number(seconds) * 1000);
}

export function SecondsField({ label, ...rest }: ComponentProps<typeof TextField>): ReactElement {
  return (
    <TextField
      label={`${label} (seconds)`}
      type="number"
      min={0}
      max={2_000_000}
      step="any"
      {...rest}
    />
  );
}
