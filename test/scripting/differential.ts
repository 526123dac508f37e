import assert from 'node:assert/strict';
import vm from 'node:vm';
import { makeIvr, runNote } from './harness.js';

/** Both sides describe their outcome with the same code, so only their behaviour can differ. */
function wrap(statements) {
  return `function program(ivr) { ${statements}\n}
    function main(ivr) {
      try {
        return JSON.stringify({ returned: program(ivr) });
      } catch (error) {
        return JSON.stringify({ threw: error instanceof Error ? error.name : error });
      }
    }`;
}

function inNode(statements) {
  const heard = [];
  const hear = (value) => void heard.push(structuredClone(value));
  const context = vm.createContext({ hear });
  const ivr = `{
    log(value) { hear(value) },
    play(value) { hear(value); return value },
    fail(message) { throw new Error(message) },
  }`;
  const outcome = vm.runInContext(`${wrap(statements)}\nmain(${ivr})`, context);
  return { outcome, heard };
}

export async function assertAgreesWithNode(engine, statements) {
  const { ivr, heard } = makeIvr();
  const outcome = await runNote(engine, wrap(statements), { ivr });
  assert.deepEqual({ outcome, heard }, inNode(statements));
  return outcome;
}
