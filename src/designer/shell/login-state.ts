import type { Account } from '../../admin/access/accounts.js';
import { Observable, useObservable } from '../hooks/observable.js';
import { enterTenant } from './tenant.js';

/** An expired login keeps its account, so that the page stays as it is under the dialog. */
export const loginState = new Observable<{ account?: Account; expired?: boolean }>({});

export function loggedIn(account: Account): void {
  if (!loginState.get().account && account.tenant !== null) enterTenant(account.tenant);
  loginState.set({ account });
}

/** Shows the log-in dialog, and resolves once the user has logged in again. */
export function renewLogin(): Promise<void> {
  loginState.set({ ...loginState.get(), expired: true });
  return new Promise((resolve) => {
    const stop = loginState.subscribe(() => {
      if (loginState.get().expired) return;
      stop();
      resolve();
    });
  });
}

export function useAccount(): Account {
  const { account } = useObservable(loginState);
  if (!account) throw new Error('Pages are shown only after a login');
  return account;
}

export function useCanEdit(): boolean {
  return useAccount().role === 'administrator';
}
