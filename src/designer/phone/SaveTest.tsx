import { Download } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { SavedTest } from '../../call-tests/save/save-call.js';
import { useAction } from '../api/queries.js';
import { Button, download } from '../ui/index.js';
import type { BrowserCall } from './browser-call.js';

export function SaveTest({ call }: { call: BrowserCall }): ReactElement {
  const [saved, setSaved] = useState<SavedTest>();
  const callee = call.dial.call ?? call.dial.flow ?? 'call';
  const file = `${callee.replace(/[^\p{L}\p{N}_]+/gu, '-')}.yaml`;
  const save = useAction(async () => {
    const test = await call.asTest();
    download(file, new Blob([test.yaml], { type: 'application/yaml' }));
    setSaved(test);
  });

  return (
    <div className="phone-section phone-save">
      {saved && (
        <div className={`notice tone-${saved.passes ? 'success' : 'warning'}`} role="status">
          {saved.passes && (
            <p>
              It passes. Run it with <code>ivrd test {file}</code>
            </p>
          )}
          {saved.notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
        </div>
      )}
      <Button icon={Download} busy={save.busy} onClick={() => save.run()}>
        Save as a call test
      </Button>
    </div>
  );
}
