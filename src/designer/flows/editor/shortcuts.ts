import { useEffect, useEffectEvent } from 'react';

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** `Mod` is Ctrl, or Command on a Mac. The first of the keys is the one that is shown. */
export const SHORTCUTS = {
  add: { keys: ['A'], does: 'Add a module, after the selected one' },
  open: { keys: ['Enter'], does: "Open the selected module's form" },
  rename: { keys: ['F2'], does: 'Rename it' },
  next: { keys: ['N'], does: 'Select the next module' },
  previous: { keys: ['P'], does: 'Select the previous module' },
  selectAll: { keys: ['Mod+A'], does: 'Select all' },
  deselect: { keys: ['Escape'], does: 'Select nothing' },
  move: { keys: ['Arrows'], does: 'Move it; further with Shift' },
  remove: { keys: ['Delete', 'Backspace'], does: 'Delete the selection' },
  copy: { keys: ['Mod+C'], does: 'Copy' },
  cut: { keys: ['Mod+X'], does: 'Cut' },
  paste: { keys: ['Mod+V'], does: 'Paste, also into another flow' },
  duplicate: { keys: ['Mod+D'], does: 'Duplicate' },
  undo: { keys: ['Mod+Z'], does: 'Undo' },
  redo: { keys: ['Mod+Shift+Z', 'Mod+Y'], does: 'Redo' },
  find: { keys: ['Mod+F'], does: 'Find a module' },
  arrange: { keys: ['L'], does: 'Lay the flow out' },
  fit: { keys: ['F'], does: 'Fit the flow into view' },
  save: { keys: ['Mod+S'], does: 'Save the draft' },
  help: { keys: ['?'], does: 'Show this list' },
};

export type Shortcut = keyof typeof SHORTCUTS;
export type KeyHandlers = Partial<Record<Shortcut, (event: KeyboardEvent) => void>>;

export function keyLabel(shortcut: Shortcut): string {
  return (SHORTCUTS[shortcut].keys[0] ?? '').replace('Mod+', IS_APPLE ? '⌘' : 'Ctrl+');
}

function keysOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  if (key.startsWith('Arrow')) return 'Arrows';
  const name = key.length === 1 ? key.toUpperCase() : key;
  if (!ctrlKey && !metaKey) return name;
  return shiftKey ? `Mod+Shift+${name}` : `Mod+${name}`;
}

/** Whether the key belongs to whatever has the focus, or to selected text. */
function isTaken(shortcut: Shortcut, target: Element): boolean {
  if (document.querySelector('dialog[open], [role=menu]')) return true;
  if (shortcut === 'save' || shortcut === 'find') return false;
  if (shortcut === 'copy' && getSelection()?.toString()) return true;
  if (shortcut === 'open' && target.closest('a, button, [role=button]')) return true;
  return target.closest('input, textarea, select, [contenteditable], .flow-phone') !== null;
}

export function useShortcuts(handlers: KeyHandlers): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    // The browser's autofill sends events with no key.
    if (!event.key || event.defaultPrevented || event.altKey) return;
    const keys = keysOf(event);
    const shortcut = (Object.keys(SHORTCUTS) as Shortcut[]).find((name) =>
      SHORTCUTS[name].keys.includes(keys),
    );
    if (!shortcut || !handlers[shortcut] || isTaken(shortcut, event.target as Element)) return;
    event.preventDefault();
    handlers[shortcut](event);
  });

  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    document.addEventListener('keydown', listener);
    return () => document.removeEventListener('keydown', listener);
  }, []);
}
