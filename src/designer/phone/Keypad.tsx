import { useEffect, useState, type ReactElement } from 'react';

const KEYS = [...'123456789*0#'];
const LETTERS = ['', 'ABC', 'DEF', 'GHI', 'JKL', 'MNO', 'PQRS', 'TUV', 'WXYZ'];
const TAKES_TYPING = 'input, textarea, select, dialog, [contenteditable]';

/** The phone's key for a keystroke, unless that is meant for something else. */
function keyOf({
  key,
  target,
  metaKey,
  ctrlKey,
  altKey,
  repeat,
}: KeyboardEvent): string | undefined {
  if (target instanceof Element && target.closest(TAKES_TYPING)) return undefined;
  // On many keyboards # needs AltGr, which counts as Ctrl and Alt together.
  if (repeat || metaKey || (ctrlKey && !altKey)) return undefined;
  return /^[0-9A-D*#]$/i.test(key) ? key.toUpperCase() : undefined;
}

/** While it is shown, typing presses keys too, so the canvas can have the focus. */
export function Keypad({ onKey }: { onKey: (key: string) => void }): ReactElement {
  const [typed, setTyped] = useState<string>();

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onKeyDown = (event: KeyboardEvent): void => {
      const key = keyOf(event);
      if (!key) return;
      event.preventDefault();
      setTyped(key);
      onKey(key);
    };
    // Ahead of the canvas, for which A is a shortcut.
    addEventListener('keydown', onKeyDown, { signal, capture: true });
    addEventListener('keyup', () => setTyped(undefined), { signal });
    return () => listening.abort();
  }, [onKey]);

  return (
    <div className="phone-keys" role="group" aria-label="Keypad">
      {KEYS.map((key, index) => (
        <button
          key={key}
          type="button"
          className={key === typed ? 'phone-key phone-key-down' : 'phone-key'}
          aria-label={key}
          onClick={() => onKey(key)}
        >
          {key}
          {LETTERS[index] && <small>{LETTERS[index]}</small>}
        </button>
      ))}
    </div>
  );
}
