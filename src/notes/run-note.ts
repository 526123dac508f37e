import type { Program } from '../call/call.js';
import { UserError } from '../common/errors.js';
import { Workbench, type Tools } from './workbench.js';

/** Runs a script extension: one function of one note. */
export function noteProgram(tools: Tools): Program {
  return async (call) => {
    const { number, note, functionName, parameter = '' } = call.context.extension;
    if (!note || !functionName) {
      throw new UserError(
        `extension ${number} is a script, so it needs a note and a function_name`,
      );
    }
    const bench = new Workbench(call, tools, () => null);
    await bench.run(() => bench.sandbox.callNote(note, functionName, [bench.ivr, parameter]));
  };
}
