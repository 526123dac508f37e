import { Copy } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { api } from '../api/client.js';
import { refresh, useAction } from '../api/queries.js';
import { useAccount } from '../shell/login-state.js';
import { Button, Dialog, FormDialog, Notice, SelectField, TextField, toast } from '../ui/index.js';

const LIVES = [
  { value: '30', label: 'In 30 days' },
  { value: '365', label: 'In a year' },
  { value: '', label: 'Never' },
];

interface NewTokenProps {
  accounts: string[];
  onMade: (token: string) => void;
  onClose: () => void;
}

export function NewToken({ accounts, onMade, onClose }: NewTokenProps): ReactElement {
  const [name, setName] = useState('');
  const [account, setAccount] = useState(useAccount().name);
  const [days, setDays] = useState('365');
  async function make(): Promise<void> {
    const wanted = { name, account, days: Number(days) || undefined };
    const { token } = await api.post<{ token: string }>('/tokens', wanted);
    await refresh('/tokens');
    onMade(token);
  }
  return (
    <FormDialog title="New API token" submitLabel="Create" onSubmit={make} onClose={onClose}>
      <TextField label="Name" hint="What it is for." value={name} onChange={setName} required />
      <div className="field-pair">
        <SelectField label="Acts as" options={accounts} value={account} onChange={setAccount} />
        <SelectField label="Expires" options={LIVES} value={days} onChange={setDays} />
      </div>
    </FormDialog>
  );
}

export function MadeToken({
  token,
  onClose,
}: {
  token: string;
  onClose: () => void;
}): ReactElement {
  const copying = useAction(async () => {
    await navigator.clipboard.writeText(token);
    toast('Copied.');
  });
  const footer = (
    <>
      {/* Browsers give the clipboard only to HTTPS and localhost. */}
      {isSecureContext && (
        <Button icon={Copy} onClick={() => copying.run()}>
          Copy
        </Button>
      )}
      <Button variant="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Your API token" size="medium" footer={footer} onClose={onClose}>
      <div className="stack">
        <Notice tone="warning">Copy it now. It is not shown again.</Notice>
        <TextField
          label="Token"
          hint="Send it in the header Authorization: Bearer TOKEN."
          mono
          readOnly
          value={token}
          onChange={() => undefined}
          onFocus={({ target }) => target.select()}
        />
      </div>
    </Dialog>
  );
}
