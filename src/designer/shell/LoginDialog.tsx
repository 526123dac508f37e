import { useState, type ReactElement } from 'react';
import type { Account } from '../../admin/access/accounts.js';
import { api } from '../api/client.js';
import { FormDialog, TextField } from '../ui/index.js';
import { loggedIn } from './login-state.js';
import { PasswordField } from './PasswordField.js';

/** Only for the same account: the page below holds its work. */
export function LoginDialog({ name }: { name: string }): ReactElement {
  const [password, setPassword] = useState('');
  async function logIn(): Promise<void> {
    loggedIn(await api.post<Account>('/login', { name, password }));
  }
  return (
    <FormDialog title="Your login has expired" submitLabel="Log in" onSubmit={logIn}>
      <p className="muted">
        Log in to carry on where you were, or <a href="/">use another account</a>.
      </p>
      <TextField
        label="User name"
        autoComplete="username"
        value={name}
        onChange={() => undefined}
        readOnly
      />
      <PasswordField value={password} onChange={setPassword} />
    </FormDialog>
  );
}
