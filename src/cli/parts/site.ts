import type { Clock } from '../../common/clock.js';
import type { Log } from '../../common/log.js';
import type { Folders } from '../../prompts/folders.js';
import type { Store } from '../../store/store.js';
import type { Settings } from '../settings.js';

/** What the parts of a running ivrd are started with. */
export interface Site {
  settings: Settings;
  log: Log;
  clock: Clock;
  folders: Folders;
  store: Store;
}

export interface Part {
  close(): Promise<void>;
}
