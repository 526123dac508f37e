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

/** The tools that are costly to start, and that know nothing of any one call. */
export interface Machinery extends Pick<Tools, 'scripts' | 'databases' | 'http'> {
  close(): Promise<void>;
}

type ControllerServices = Omit<CallServices, 'limits'> & { log: Log; definitions(): Definitions };

export async function startMachinery(
  { dataDir, fileRoots, limits }: Settings,
  log: Log,
): Promise<Machinery> {
  const scripts = await ScriptEngine.start(limits);
  const databases = new Databases({ limits, log, dataDir, fileRoots });
  const http = new HttpClient(limits);
  async function close(): Promise<void> {
    http.close();
    await databases.close();
  }
  return { scripts, databases, http, close };
}

export function createController(
  { limits }: Settings,
  tools: Tools,
  services: ControllerServices,
): Controller {
  const programs = new Map([
    ['script', noteProgram(tools)],
    ['flow', flowProgram(tools)],
  ]);
  return new Controller({ ...services, limits, programs });
}

/** Puts together what runs real calls. */
export async function startEngine(
  settings: Settings,
  services: ControllerServices & Pick<Tools, 'queues' | 'mail'>,
): Promise<Engine> {
  const machinery = await startMachinery(settings, services.log);
  const tools = { ...machinery, queues: services.queues, mail: services.mail };
  return { ...tools, controller: createController(settings, tools, services) };
}
