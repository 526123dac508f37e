import { useMutation } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import type { Account } from '../../admin/access/accounts.js';
import { api } from '../api/client.js';
import { Button, Notice, TextField } from '../ui/index.js';
import { Brand } from './Brand.js';
import { loggedIn } from './login-state.js';
import { PasswordField } from './PasswordField.js';

/** With the secret of a set-up link, it makes the first account. */
function LoginForm({ secret }: { secret?: string }): ReactElement {
  const [name, setName] = useState('');
  const [password, setPassword] = useState('');
  const { mutate, isPending, error } = useMutation({
    networkMode: 'always',
    mutationFn: () => api.post<Account>(secret ? '/setup' : '/login', { name, password, secret }),
    onSuccess(account) {
      if (location.pathname === '/setup') history.replaceState(null, '', '/');
      loggedIn(account);
    },
  });
  return (
    <form
      className="card stack"
      onSubmit={(event) => {
        event.preventDefault();
        mutate();
      }}
    >
      <h1>{secret ? 'Welcome to ivrd' : 'Log in'}</h1>
      {secret && <p className="muted">Choose a name and password for the first administrator.</p>}
      <TextField
        label="User name"
        autoComplete="username"
        value={name}
        onChange={setName}
        autoFocus
        required
      />
      <PasswordField isNew={Boolean(secret)} value={password} onChange={setPassword} />
      {error && <Notice tone="danger">{error.message}</Notice>}
      <Button type="submit" variant="primary" busy={isPending}>
        {secret ? 'Create account' : 'Log in'}
      </Button>
    </form>
  );
}

function NoAccounts(): ReactElement {
  return (
    <div className="card stack">
      <h1>No accounts yet</h1>
      <p className="muted">
        Open the set-up link that <code>ivrd serve</code> printed when it started, or run{' '}
        <code>ivrd user add NAME</code> in its folder.
      </p>
    </div>
  );
}

export function Entrance({ needsSetup }: { needsSetup: boolean }): ReactElement {
  // After the #, which a browser sends to no server, so that no proxy logs it.
  const secret = needsSetup && location.pathname === '/setup' ? location.hash.slice(1) : '';
  return (
    <main className="entrance">
      <Brand />
      {needsSetup && !secret ? <NoAccounts /> : <LoginForm secret={secret || undefined} />}
    </main>
  );
}
