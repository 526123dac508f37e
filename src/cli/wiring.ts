import type { CallServices } from '../call/context.js';
import { Controller } from '../call/controller.js';
import type { Log } from '../common/log.js';
import { flowProgram } from '../flows/run-flow.js';
import { noteProgram } from '../notes/run-note.js';
import type { Tools } from '../notes/workbench.js';
import { ScriptEngine } from '../scripting/engine.js';
import { HttpClient } from '../services/http/client.js';
import { Databases } from '../services/sql/databases.js';
import type { Definitions } from '../store/definitions.js';
import type { Settings } from './settings.js';

export interface Engine extends Tools {
  controller: Controller;
  /** For when no call is left. */
  close(): Promise<void>;
}

/** Puts together what runs calls, real and simulated alike. */
export async function startEngine(
  { dataDir, fileRoots, limits }: Settings,
  services: Omit<CallServices, 'limits'> &
    Pick<Tools, 'queues' | 'mail'> & { log: Log; definitions(): Definitions },
): Promise<Engine> {
  const tools = {
    scripts: await ScriptEngine.start(limits),
    databases: new Databases({ limits, log: services.log, dataDir, fileRoots }),
    http: new HttpClient(limits),
    queues: services.queues,
    mail: services.mail,
  };
  const programs = new Map([
    ['script', noteProgram(tools)],
    ['flow', flowProgram(tools)],
  ]);
  return {
    ...tools,
    controller: new Controller({ ...services, limits, programs }),
    async close() {
      tools.http.close();
      await tools.databases.close();
    },
  };
}
