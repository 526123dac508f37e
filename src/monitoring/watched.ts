import type { Controller } from '../call/controller.js';
import type { ScriptEngine } from '../scripting/engine.js';
import type { Databases } from '../services/sql/databases.js';
import type { Store } from '../store/store.js';
import type { Dialler } from '../switches/dialler.js';

/** The parts whose state is reported. All of it is in memory, so no probe waits on anything. */
export interface Watched {
  controller: Controller;
  store: Store;
  scripts: ScriptEngine;
  databases: Databases;
  /** The switches to which ivrd keeps a connection of its own. */
  diallers: Dialler[];
}
