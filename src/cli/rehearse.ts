import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Emit, Outcome } from '../call/events.js';
import type { Clock } from '../common/clock.js';
import { Folders } from '../prompts/folders.js';
import type { Store } from '../store/store.js';
import type { Journal } from '../store/journal.js';
import type { IncomingCall } from '../switches/leg.js';
import { NO_LOG } from './log.js';
import { rehearsalPostOffice } from './parts/mail.js';
import { createPrompts } from './parts/prompts.js';
import { rehearsalQueues } from './parts/queues.js';
import type { Settings } from './settings.js';
import { startEngine } from './wiring.js';

const NO_JOURNAL: Journal = {
  startCall: () => ({ event() {}, answered() {}, end() {} }),
  addPrompt() {},
  addVoicemail() {},
};

/** Runs a simulated call through the real engine. It changes no prompt, mailbox or statistic. */
export async function rehearse(
  settings: Settings,
  store: Store,
  clock: Clock,
  incoming: Omit<IncomingCall, 'switchName'>,
  observe: Emit,
): Promise<Outcome> {
  const folders = new Folders(settings);
  await folders.create();
  const scratchDir = await mkdtemp(join(tmpdir(), 'ivrd-call-'));
  try {
    const engine = await startEngine(settings, {
      clock,
      folders,
      prompts: createPrompts(settings, folders, scratchDir),
      queues: rehearsalQueues(clock),
      mail: rehearsalPostOffice(store),
      journal: NO_JOURNAL,
      log: NO_LOG,
      definitions: () => store.definitions,
    });
    const outcome = await engine.controller.take({ ...incoming, switchName: 'simulator' }, observe);
    await engine.close();
    return outcome;
  } finally {
    await rm(scratchDir, { recursive: true, force: true });
  }
}
