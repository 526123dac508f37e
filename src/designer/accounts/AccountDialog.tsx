import type { ReactElement } from 'react';
import type { Account } from '../../admin/access/accounts.js';
import { api, path } from '../api/client.js';
import { refresh, useApi } from '../api/queries.js';
import { useKeptForm, type OpenDialog } from '../hooks/kept-form.js';
import { useAccount } from '../shell/login-state.js';
import { PasswordField } from '../shell/PasswordField.js';
import { FormDialog, SelectField, TextField } from '../ui/index.js';

export const ROLE_NAMES = { administrator: 'Administrator', viewer: 'Viewer' };
const ROLES = Object.entries(ROLE_NAMES).map(([value, label]) => ({ value, label }));

/** Without an account, it adds one. */
export function AccountDialog({
  dialog,
}: {
  dialog: OpenDialog<Account | undefined>;
}): ReactElement {
  const account = dialog.subject;
  const me = useAccount();
  const { data: tenants } = useApi<string[]>('/tenants');
  const initial = {
    name: account?.name ?? '',
    password: '',
    role: String(account?.role ?? 'viewer'),
    tenant: (account ?? me).tenant ?? '',
  };
  const { values, bind } = useKeptForm(dialog, initial, () => ['password']);
  const { name, password, role, tenant } = values;

  async function save(): Promise<void> {
    const fields = { role, tenant: tenant.trim() || null, password: password || undefined };
    if (account) await api.put(path`/accounts/${name}`, fields);
    else await api.post('/accounts', { name, ...fields });
    await Promise.all([refresh('/accounts'), refresh('/tenants')]);
  }

  return (
    <FormDialog
      title={account ? 'Edit account' : 'New account'}
      onSubmit={save}
      onClose={dialog.close}
    >
      <TextField label="User name" {...bind('name')} readOnly={Boolean(account)} required />
      <PasswordField
        label={account ? 'New password (optional)' : 'Password'}
        isNew
        required={!account}
        {...bind('password')}
      />
      <SelectField
        label="Role"
        hint="A viewer can look and listen, but change nothing."
        options={ROLES}
        {...bind('role')}
      />
      <TextField
        label="Confined to tenant"
        placeholder="All tenants"
        suggestions={tenants}
        readOnly={me.tenant !== null}
        {...bind('tenant')}
      />
    </FormDialog>
  );
}
