import type { ReactElement } from 'react';
import { Dialog } from '../../ui/index.js';
import { keyLabel, SHORTCUTS, type Shortcut } from '../editor/shortcuts.js';

const MOUSE = [
  ['Shift+click', 'Add to the selection'],
  ['Shift+drag', 'Select an area'],
];

export function ShortcutsDialog({ onClose }: { onClose: () => void }): ReactElement {
  const keys = (Object.keys(SHORTCUTS) as Shortcut[]).map((name) => [
    keyLabel(name),
    SHORTCUTS[name].does,
  ]);
  return (
    <Dialog title="Keyboard Shortcuts" size="medium" onClose={onClose}>
      <dl className="shortcuts">
        {[...keys, ...MOUSE].map(([key, does]) => (
          <div key={key}>
            <dt>{does}</dt>
            <dd>
              <kbd>{key}</kbd>
            </dd>
          </div>
        ))}
      </dl>
      <p className="field-hint">
        To connect modules without a mouse, use the Jumps tab of a module’s form.
      </p>
    </Dialog>
  );
}
