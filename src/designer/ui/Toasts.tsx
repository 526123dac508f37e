import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { messageOf } from '../../common/errors.js';
import { Observable, useObservable } from '../hooks/observable.js';
import { IconButton } from './Button.js';

interface Toast {
  id: number;
  message: string;
  tone: 'success' | 'danger';
}

const SHOWN_MS = { success: 3500, danger: 12_000 };
const MOST_SHOWN = 3;

const toasts = new Observable<Toast[]>([]);
let lastId = 0;

function dismiss(id: number): void {
  toasts.set(toasts.get().filter((shown) => shown.id !== id));
}

export function toast(message: string, tone: Toast['tone'] = 'success'): void {
  const id = ++lastId;
  const others = toasts.get().filter((shown) => shown.message !== message);
  toasts.set([...others, { id, message, tone }].slice(-MOST_SHOWN));
  setTimeout(() => dismiss(id), SHOWN_MS[tone]);
}

export function toastError(error: unknown): void {
  toast(messageOf(error), 'danger');
}

export function Toasts(): ReactElement {
  const shown = useObservable(toasts);
  const element = useRef<HTMLDivElement>(null);

  // A popover that is shown anew rises above any dialog or full-screen element.
  useEffect(() => {
    element.current?.togglePopover(false);
    element.current?.togglePopover(shown.length > 0);
  }, [shown]);

  return (
    <div ref={element} className="toasts" popover="manual">
      {shown.map(({ id, message, tone }) => (
        <div
          key={id}
          className={`toast toast-${tone}`}
          role={tone === 'danger' ? 'alert' : 'status'}
        >
          {tone === 'danger' ? <CircleAlert /> : <CircleCheck />}
          <span>{message}</span>
          <IconButton icon={X} label="Dismiss" size="small" onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}
