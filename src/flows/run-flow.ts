import type { Program } from '../call/call.js';
import { UserError } from '../common/errors.js';
import type { Tools } from '../notes/workbench.js';
import { parseOverrides } from './overrides.js';
import { Runner } from './runner.js';

/** Runs a flow extension. */
export function flowProgram(tools: Tools): Program {
  return async (call) => {
    const { number, flow, properties = '' } = call.context.extension;
    if (!flow) throw new UserError(`extension ${number} is a flow, but its column flow is empty`);
    await new Runner(call, tools).runAlone(flow, parseOverrides([properties]));
  };
}
