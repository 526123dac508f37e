import type { PostOffice } from '../../services/mail/post-office.js';
import type { Store } from '../../store/store.js';
import type { Site } from './site.js';

export function startPostOffice(site: Site): Promise<PostOffice> {
  void site;
  return Promise.resolve({ close: () => Promise.resolve() });
}

/** For a simulated call, which sends no mail and changes no mailbox. */
export function rehearsalPostOffice(store: Store): PostOffice {
  void store;
  return { close: () => Promise.resolve() };
}
