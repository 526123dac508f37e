import type { Core, Outcome, Steps } from './types.js';

interface Shared {
  perform(method: string, owner: object, args: unknown[]): Outcome;
}

/** The methods whose values stay inside the sandbox, and so are passed by reference. */
export default function (core: Core): Shared {
  const objects = new Map<string, unknown>();
  let depth = 0;

  function* exec(owner: object, [note, name, parameter]: unknown[]): Steps {
    depth++;
    try {
      return yield core.begin(
        core.use('scripts').callNote(String(note), String(name), [owner, parameter], depth),
      );
    } finally {
      depth--;
    }
  }

  return {
    perform(method, owner, args) {
      if (method === 'exec') return core.begin(exec(owner, args));
      const name = String(args[0]);
      if (method === 'getObject') return objects.has(name) ? objects.get(name) : null;
      if (method === 'setObject') objects.set(name, args[1]);
      else objects.delete(name);
      return undefined;
    },
  };
}
