import type { Part, Site } from './site.js';

/** The phone in the browser. */
export function createPhone(site: Site): Part {
  void site;
  return { close: () => Promise.resolve() };
}
