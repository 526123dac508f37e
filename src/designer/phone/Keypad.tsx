import {
  useEffect,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from 'react';

const KEYS = [...'123456789*0#'];
const LETTERS = ['', 'ABC', 'DEF', 'GHI', 'JKL', 'MNO', 'PQRS', 'TUV', 'WXYZ'];

interface KeypadProps {
  onKey: (key: string) => void;
  /** Typing presses keys while the focus is on any of these, too. */
  children: ReactNode;
}

export function Keypad({ onKey, children }: KeypadProps): ReactElement {
  const pad = useRef<HTMLDivElement>(null);
  const [typed, setTyped] = useState<string>();
  useEffect(() => pad.current?.focus(), []);

  function onKeyDown(event: KeyboardEvent): void {
    const key = event.key.toUpperCase();
    // On many keyboards # needs AltGr, which counts as Ctrl and Alt together.
    const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
    if (isShortcut || !/^[0-9A-D*#]$/.test(key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.repeat) return;
    setTyped(key);
    onKey(key);
  }

  return (
    <div
      ref={pad}
      className="phone-section phone-handset"
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onKeyUp={() => setTyped(undefined)}
      onBlur={() => setTyped(undefined)}
      // The buttons of a transfer go when they are used, and would take the focus with them.
      onClick={({ target }) => {
        if (target instanceof Element && target.closest('.phone-target')) pad.current?.focus();
      }}
    >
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
      {children}
    </div>
  );
}
