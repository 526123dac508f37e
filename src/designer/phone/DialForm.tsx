import { Phone } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Dial } from '../../admin/phone/protocol.js';
import { Button, TextField } from '../ui/index.js';

export interface Choices {
  extension: string;
  from: string;
  /** As a `datetime-local` field has it. */
  time: string;
}

export const FIRST_CHOICES: Choices = { extension: '', from: '5550100', time: '' };

export function dialOf({ extension, from, time }: Choices, draft: Dial['draft']): Dial {
  const call = extension.trim() || undefined;
  const now = time ? new Date(time).toISOString() : undefined;
  return { call, flow: call ? undefined : draft?.name, draft, from, now };
}

interface DialFormProps {
  choices: Choices;
  onChange: (choices: Choices) => void;
  onCall: () => void;
}

export function DialForm({ choices, onChange, onCall }: DialFormProps): ReactElement {
  const extension = choices.extension.trim();
  return (
    <form
      className="phone-section"
      onSubmit={(event) => {
        event.preventDefault();
        onCall();
      }}
    >
      <div className="phone-pair">
        <TextField
          label="Extension"
          placeholder="This draft"
          value={choices.extension}
          onChange={(extension) => onChange({ ...choices, extension })}
        />
        <TextField
          label="Caller"
          placeholder="Withheld"
          value={choices.from}
          onChange={(from) => onChange({ ...choices, from })}
        />
      </div>
      <TextField
        label="Time of the call"
        type="datetime-local"
        max="9999-12-31T23:59"
        hint="In your time zone. Empty means now."
        value={choices.time}
        onChange={(time) => onChange({ ...choices, time })}
      />
      <Button type="submit" variant="primary" icon={Phone} className="phone-call">
        {extension ? `Call ${extension}` : 'Call this draft'}
      </Button>
    </form>
  );
}
