import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Rehearsal, Theatre } from '../call-tests/rehearsal/theatre.js';
import type { Outcome } from '../call/events.js';
import { onAbort } from '../common/signals.js';
import { NO_LOG } from '../common/log.js';
import { Folders } from '../prompts/folders.js';
import type { Journal } from '../store/journal.js';
import type { Store } from '../store/store.js';
import { rehearsalPostOffice } from './parts/mail.js';
import { createPrompts } from './parts/prompts.js';
import { rehearsalQueues } from './parts/queues.js';
import type { Settings } from './settings.js';
import { createController, startMachinery, type Machinery } from './wiring.js';
import { withStore } from './with-store.js';

const NO_JOURNAL: Journal = {
  startCall: () => ({ event() {}, answered() {}, end() {} }),
  addPrompt() {},
  addVoicemail() {},
};

/** A simulated call keeps voicemail aside, and so with these folders every recording. */
class UntouchedFolders extends Folders {
  override isVoicemailFile(): Promise<boolean> {
    return Promise.resolve(true);
  }
}

/** Runs simulated calls on machinery that they share, with real calls too. */
export function createTheatre(
  settings: Settings,
  store: Store,
  { scripts, databases, http }: Omit<Machinery, 'close'>,
): Theatre {
  const folders = new Folders(settings);
  const untouched = new UntouchedFolders(settings);

  async function perform(rehearsal: Rehearsal, scratchDir: string): Promise<Outcome> {
    const { incoming, clock, observe, stop, definitions = store.definitions } = rehearsal;
    const queues = rehearsalQueues(clock);
    const mail = rehearsalPostOffice(store);
    const tools = { scripts, databases, http, queues, mail, ...rehearsal.outside };
    const controller = createController(settings, tools, {
      clock,
      folders,
      prompts: createPrompts(settings, rehearsal.records ? folders : untouched, scratchDir),
      journal: NO_JOURNAL,
      log: NO_LOG,
      definitions: () => definitions,
    });
    const unsubscribe = stop && onAbort(stop, () => void controller.drain(0, stop));
    try {
      return await controller.take({ ...incoming, switchName: 'simulator' }, observe);
    } finally {
      unsubscribe?.();
      await Promise.all([queues.close(), mail.close()]);
    }
  }

  return {
    limits: settings.limits,
    outside: { databases, http },
    definitions: () => store.definitions,
    async rehearse(rehearsal) {
      const scratchDir = await mkdtemp(join(tmpdir(), 'ivrd-call-'));
      try {
        return await perform(rehearsal, scratchDir);
      } finally {
        await rm(scratchDir, { recursive: true, force: true });
      }
    },
  };
}

/** For commands that make simulated calls, and end by themselves. */
export function withTheatre<T>(
  settings: Settings,
  work: (theatre: Theatre) => Promise<T>,
): Promise<T> {
  return withStore(settings, async (store) => {
    await new Folders(settings).create();
    const machinery = await startMachinery(settings, NO_LOG);
    try {
      return await work(createTheatre(settings, store, machinery));
    } finally {
      await machinery.close();
    }
  });
}
