import { DEFAULT_LIMITS } from '../../src/common/limits.js';
import { ScriptEngine } from '../../src/scripting/engine.js';
import { HostObject } from '../../src/scripting/sandbox.js';

/** For tests that are not about the time limits. */
export const PATIENT = { scriptBusyMs: 60_000, scriptBlockMs: 60_000 };

export function startEngine(limits = {}) {
  return ScriptEngine.start({ ...DEFAULT_LIMITS, ...limits });
}

/** `play` blocks and echoes its argument, `fail` blocks and throws, and `log` returns at once. */
export function makeIvr({ immediate = {}, blocking = {} } = {}) {
  const heard = [];
  const ivr = new HostObject('IVR', {
    immediate: { log: (value) => void heard.push(value), ...immediate },
    blocking: {
      play: async (value) => {
        heard.push(value);
        return value;
      },
      fail: async (message) => {
        throw new Error(String(message));
      },
      ...blocking,
    },
    inSandbox: {
      exec: 'exec',
      setObject: 'setObject',
      getObject: 'getObject',
      removeObject: 'removeObject',
    },
  });
  return { ivr, heard };
}

export function openSandbox(engine, sources = {}, options = {}) {
  const notes = new Map(Object.entries(sources).map(([name, source]) => [name, { name, source }]));
  return engine.open({
    findNote: (name) => notes.get(name.toLowerCase()),
    now: Date.now,
    ...options,
  });
}

/** Calls `main(ivr)` in the note "test". `notes` is that note's source, or sources by name. */
export async function runNote(engine, notes, { ivr = makeIvr().ivr, ...options } = {}) {
  const sandbox = openSandbox(engine, typeof notes === 'string' ? { test: notes } : notes, options);
  try {
    return await sandbox.callNote('test', 'main', [ivr]);
  } finally {
    sandbox.close();
  }
}

/** Runs `statements` as the body of `main`, on the note's first line. */
export function runMain(engine, statements, options) {
  return runNote(engine, `function main(ivr) { ${statements}\n}`, options);
}
