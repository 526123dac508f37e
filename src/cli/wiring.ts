import { Controller } from '../call/controller.js';
import type { CallServices } from '../call/context.js';
import type { Log } from '../common/log.js';
import { noteProgram } from '../notes/run-note.js';
import { ScriptEngine } from '../scripting/engine.js';
import type { Definitions } from '../store/definitions.js';

export interface Engine {
  controller: Controller;
  scripts: ScriptEngine;
}

/** Puts together what runs calls, real and simulated alike. */
export async function startEngine(
  services: CallServices & { log: Log; definitions(): Definitions },
): Promise<Engine> {
  const scripts = await ScriptEngine.start(services.limits);
  const programs = new Map([['script', noteProgram(scripts)]]);
  return { controller: new Controller({ ...services, programs }), scripts };
}
