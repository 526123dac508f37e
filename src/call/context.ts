import type { Clock } from '../common/clock.js';
import type { Limits } from '../common/limits.js';
import type { Folders } from '../prompts/folders.js';
import type { Prompts } from '../prompts/prompts.js';
import type { Definitions, Extension } from '../store/definitions.js';
import type { Journal } from '../store/journal.js';
import type { Emit } from './events.js';
import type { Route } from './route.js';
import type { Secrets } from './secrets.js';

/** What all calls of a process share. */
export interface CallServices {
  clock: Clock;
  limits: Limits;
  folders: Folders;
  prompts: Prompts;
  journal: Journal;
}

/** What the parts of one call share. */
export interface CallContext extends CallServices, Route {
  id: string;
  extension: Extension;
  /** As they were when the call began. */
  definitions: Definitions;
  language: string;
  secrets: Secrets;
  emit: Emit;
}
