import type { Call, Program } from '../call/call.js';
import { UserError } from '../common/errors.js';
import { onAbort } from '../common/signals.js';
import type { ScriptEngine } from '../scripting/engine.js';
import type { Sandbox } from '../scripting/sandbox.js';
import { ivrObject } from './ivr-class.js';

/** Opens the sandbox for a call's scripts, which ends them when the call says so. */
export function openSandbox(engine: ScriptEngine, { context, stopped }: Call): Sandbox {
  const sandbox = engine.open({
    findNote: (name) => context.definitions.note(context.tenant, name),
    now: () => context.clock.now(),
  });
  onAbort(stopped, () => sandbox.stop(String(stopped.reason)));
  return sandbox;
}

/** Runs a script extension: one function of one note. */
export function noteProgram(engine: ScriptEngine): Program {
  return async (call) => {
    const { number, note, functionName, parameter = '' } = call.context.extension;
    if (!note || !functionName) {
      throw new UserError(
        `extension ${number} is a script, so it needs a note and a function_name`,
      );
    }
    const sandbox = openSandbox(engine, call);
    try {
      await sandbox.callNote(note, functionName, [ivrObject(call), parameter]);
    } finally {
      sandbox.close();
    }
  };
}
