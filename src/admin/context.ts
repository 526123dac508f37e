import type { Clock } from '../common/clock.js';
import type { Limits } from '../common/limits.js';
import type { Log } from '../common/log.js';
import type { Folders } from '../prompts/folders.js';
import type { Prompts } from '../prompts/prompts.js';
import type { Queues } from '../queues/queues.js';
import type { Connection } from '../store/database/connection.js';
import type { Store } from '../store/store.js';
import type { Phone } from './phone/phone.js';

/** What the API's routes work with. */
export interface AdminContext {
  store: Store;
  /** The API's own. It does one piece of work at a time, so never nest one `use` in another. */
  connection: Connection;
  folders: Folders;
  prompts: Prompts;
  limits: Limits;
  log: Log;
  clock: Clock;
  phone: Phone;
  queues: Queues;
}
