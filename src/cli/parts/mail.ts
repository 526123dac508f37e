import { rehearsalMailboxes } from '../../services/mail/mailboxes.js';
import { openPostOffice, type PostOffice } from '../../services/mail/post-office.js';
import type { Store } from '../../store/store.js';
import type { Site } from './site.js';

export function startPostOffice({ settings, store, folders, log }: Site): Promise<PostOffice> {
  const { mail, dataDir } = settings;
  return openPostOffice({ settings: mail, dataDir, store, folders, log });
}

/** For a simulated call, which sends no mail and changes no mailbox. */
export function rehearsalPostOffice(store: Store): PostOffice {
  return {
    mailboxes: rehearsalMailboxes((sql, values) => store.dataSource.query(sql, values)),
    post: () => Promise.resolve(),
    close: () => Promise.resolve(),
  };
}
