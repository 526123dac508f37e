/** A way from one module to another. `result` and `failed` tell parallel connections apart. */
export interface Passage {
  from: string;
  to: string;
  /** What `from` gave. */
  result?: string;
  /** `from` threw, so the way was its `onError`. */
  failed?: boolean;
}

export interface Visit {
  name: string;
  result: string;
  failed?: boolean;
}

/** What calls did, drawn over a flow. Names that the flow does not have are ignored. */
export interface Overlay {
  /** Where the call is now; the canvas keeps it in view. */
  current?: string;
  /** In order. A module shows its last result, and how often it ran. */
  visited?: Visit[];
  taken?: Passage[];
  /** Entries that fall on one connection are added up. */
  counts?: (Passage & { count: number })[];
  /** How many callers hung up, by module. */
  hangUps?: Record<string, number>;
}
