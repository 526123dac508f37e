import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { LoginState } from '../../admin/access/login-routes.js';
import { api } from '../api/client.js';
import { useObservable } from '../hooks/observable.js';
import { Confirmations } from '../ui/Confirm.js';
import { Loaded } from '../ui/index.js';
import { Toasts } from '../ui/Toasts.js';
import { Entrance } from './Entrance.js';
import { loggedIn, loginState } from './login-state.js';
import { LoginDialog } from './LoginDialog.js';
import { Shell } from './Shell.js';

async function readLogin(): Promise<LoginState> {
  const state = await api.get<LoginState>('/login');
  if (state.account) loggedIn(state.account);
  return state;
}

export function App(): ReactElement {
  const { account, expired } = useObservable(loginState);
  const login = useQuery({ queryKey: ['login'], queryFn: readLogin, enabled: !account });
  if (!account) {
    return (
      <Loaded query={login}>{({ needsSetup }) => <Entrance needsSetup={needsSetup} />}</Loaded>
    );
  }
  return (
    <>
      <Shell />
      <Confirmations />
      {expired && <LoginDialog name={account.name} />}
      <Toasts />
    </>
  );
}
