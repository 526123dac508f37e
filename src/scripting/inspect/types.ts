export interface Finding {
  severity: 'error' | 'warning';
  line: number;
  /** Without the place. */
  message: string;
}

export type Reference = { line: number } & (
  | { kind: 'playlist'; playlist: string }
  | { kind: 'note'; note: string; functionName?: string }
  | { kind: 'flow'; flow: string }
);

export interface Inspection {
  functions: string[];
  findings: Finding[];
  references: Reference[];
  /** What it calls on a variable named `ivr` or `$ivr`. */
  ivrMethods: { method: string; line: number }[];
}
