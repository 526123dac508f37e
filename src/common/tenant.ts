/** The tenant of a site that has no others; its notes, flows and prompts are shared with all. */
export const DEFAULT_TENANT = '-';

/** Tenants name folders, so a name must be safe as one path segment. */
export function isTenantName(name: string): boolean {
  return /^[\p{L}\p{N}_-][\p{L}\p{N}._-]{0,63}$/u.test(name);
}

/** Names match whatever their letter case, stray spaces or Unicode composition. */
export function foldName(name: string): string {
  return name.trim().normalize('NFC').toLowerCase();
}
