/** Something wrong with a definition. An error would fail a call; a warning probably is a mistake. */
export interface Problem {
  severity: 'error' | 'warning';
  /** Such as `flow "main", module "menu"` or `note "test", line 3`. */
  place: string;
  message: string;
  module?: string;
  property?: string;
  /** Set when something else is absent, which a later import can mend. */
  missing?: { kind: 'flow' | 'template' | 'note' | 'prompt' | 'queue'; name: string };
}
