import { Store } from '../store/store.js';
import { createLog } from './log.js';
import { withProgress } from './progress.js';
import { describeUnknown, type Settings } from './settings.js';

/** For commands that end by themselves. Their standard output stays free of log lines. */
export async function withStore<T>(
  settings: Settings,
  work: (store: Store) => Promise<T>,
): Promise<T> {
  for (const name of settings.unknown) console.error(`warning: ${describeUnknown(name)}`);
  const store = await withProgress('Opening the database, and bringing its tables up to date', () =>
    Store.open(settings, createLog('warn', process.stderr)),
  );
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}
