import { useCallback, useSyncExternalStore } from 'react';
import { loginState } from '../shell/login-state.js';
import { currentTenant } from '../shell/tenant.js';
import { Observable } from './observable.js';

// Edits are held in memory, and copied to the browser's storage now and then and on leaving.

const WRITE_DELAY_MS = 300;

const edits = new Map<string, unknown>();
const unwritten = new Set<string>();
const changes = new Observable(0);
let timer: number | undefined;

function storageKey(key: string): string {
  return `ivrd.unsaved/${loginState.get().account?.name}/${currentTenant()}/${key}`;
}

/** False if the storage is full or forbidden. */
function flush(): boolean {
  clearTimeout(timer);
  timer = undefined;
  for (const key of unwritten) {
    try {
      if (edits.get(key) === undefined) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify(edits.get(key)));
      unwritten.delete(key);
    } catch {
      // It stays in `unwritten`, so the browser asks before the page is left.
    }
  }
  return unwritten.size === 0;
}

addEventListener('pagehide', flush);
addEventListener('beforeunload', (event) => {
  if (!flush()) event.preventDefault();
});

function load(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function readUnsaved<Edit>(key: string): Edit | undefined {
  const stored = storageKey(key);
  if (!edits.has(stored)) edits.set(stored, load(stored));
  return edits.get(stored) as Edit | undefined;
}

/** The edit must survive JSON. Undefined forgets it. */
export function writeUnsaved(key: string, edit: unknown): void {
  edits.set(storageKey(key), edit);
  unwritten.add(storageKey(key));
  timer ??= window.setTimeout(flush, WRITE_DELAY_MS);
  changes.set(changes.get() + 1);
}

/** Like `useState`, but kept across a reload, apart for each account and tenant. */
export function useUnsaved<Edit>(
  key: string,
): [edit: Edit | undefined, setEdit: (edit: Edit | undefined) => void] {
  const edit = useSyncExternalStore(changes.subscribe, () => readUnsaved<Edit>(key));
  return [edit, useCallback((next) => writeUnsaved(key, next), [key])];
}
