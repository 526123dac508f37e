import { DEFAULT_TENANT, foldName } from '../../common/tenant.js';

// The tenant is the start of the address, /t/NAME, so that every link and reload keeps it.

const BASE = /^\/t\/([^/]+)/;

export function currentTenant(): string {
  const [, name] = BASE.exec(location.pathname) ?? [];
  return name ? foldName(decodeURIComponent(name)) : DEFAULT_TENANT;
}

export function currentBase(): string {
  return decodeURIComponent(BASE.exec(location.pathname)?.[0] ?? '/');
}

function baseOf(tenant: string): string {
  return tenant === DEFAULT_TENANT ? '' : `/t/${encodeURIComponent(tenant)}`;
}

/** Moves the address into a tenant. For use before the router starts. */
export function enterTenant(tenant: string): void {
  const rest = location.pathname.replace(BASE, '') || '/';
  history.replaceState(null, '', baseOf(tenant) + rest + location.search);
}

/** Loads the same page afresh, so that nothing of one tenant is shown in another. */
export function switchTenant(tenant: string): void {
  const [, page = ''] = location.pathname.replace(BASE, '').split('/');
  location.assign(`${baseOf(tenant)}/${page}`);
}
