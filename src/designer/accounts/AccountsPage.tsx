import { Pencil, Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Account } from '../../admin/access/accounts.js';
import { api, path } from '../api/client.js';
import { refresh, useAction, useApi } from '../api/queries.js';
import { useKeptDialog } from '../hooks/kept-form.js';
import { useAccount } from '../shell/login-state.js';
import {
  Badge,
  Button,
  confirm,
  IconButton,
  Loaded,
  Page,
  Table,
  type Column,
} from '../ui/index.js';
import { AccountDialog, ROLE_NAMES } from './AccountDialog.js';
import { Tokens } from './Tokens.js';

async function remove({ name }: Account): Promise<void> {
  const message = 'Its logins end and its API tokens stop working at once.';
  if (!(await confirm({ title: `Remove ${name}?`, message, action: 'Remove', danger: true }))) {
    return;
  }
  await api.delete(path`/accounts/${name}`);
  await Promise.all([refresh('/accounts'), refresh('/tokens')]);
}

export function AccountsPage(): ReactElement {
  const me = useAccount();
  const accounts = useApi<Account[]>('/accounts');
  const [dialog, edit] = useKeptDialog<Account | undefined>('account');
  const removal = useAction(remove);

  const columns: Column<Account>[] = [
    { header: 'Name', cell: ({ name }) => <strong>{name}</strong> },
    {
      header: 'Role',
      cell: ({ role }) => (
        <Badge tone={role === 'viewer' ? 'neutral' : 'accent'}>{ROLE_NAMES[role]}</Badge>
      ),
    },
    {
      header: 'Tenant',
      cell: ({ tenant }) => tenant ?? <span className="muted">All tenants</span>,
    },
    {
      header: '',
      width: 90,
      align: 'right',
      cell: (account) =>
        account.id === me.id ? (
          <Badge>You</Badge>
        ) : (
          <>
            <IconButton
              icon={Pencil}
              label={`Edit ${account.name}`}
              onClick={() => edit(account)}
            />
            <IconButton
              icon={Trash2}
              label={`Remove ${account.name}`}
              onClick={() => removal.run(account)}
            />
          </>
        ),
    },
  ];
  const add = me.role === 'administrator' && (
    <Button variant="primary" icon={Plus} onClick={() => edit(undefined)}>
      New account
    </Button>
  );
  return (
    <Page title="Accounts" description="Who may use this app and its API." actions={add}>
      <Loaded query={accounts}>
        {(rows) => (
          <>
            <Table label="Accounts" columns={columns} rows={rows} rowKey={({ id }) => id} />
            <Tokens accounts={rows.map(({ name }) => name)} />
          </>
        )}
      </Loaded>
      {dialog && <AccountDialog dialog={dialog} />}
    </Page>
  );
}
