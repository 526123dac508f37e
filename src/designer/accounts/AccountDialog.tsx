import { useState, type ReactElement } from 'react';
import type { Account } from '../../admin/access/accounts.js';
import { api, path } from '../api/client.js';
import { refresh, useApi } from '../api/queries.js';
import { useAccount } from '../shell/login-state.js';
import { PasswordField } from '../shell/PasswordField.js';
import { FormDialog, SelectField, TextField } from '../ui/index.js';

export const ROLE_NAMES = { administrator: 'Administrator', viewer: 'Viewer' };
const ROLES = Object.entries(ROLE_NAMES).map(([value, label]) => ({ value, label }));

/** Without `account`, it adds one. */
export function AccountDialog({
  account,
  onClose,
}: {
  account?: Account;
  onClose: () => void;
}): ReactElement {
  const me = useAccount();
  const { data: tenants } = useApi<string[]>('/tenants');
  const [name, setName] = useState(account?.name ?? '');
  const [password, setPassword] = useState('');
  const [role, setRole] = useState<string>(account?.role ?? 'viewer');
  const [tenant, setTenant] = useState((account ?? me).tenant ?? '');

  async function save(): Promise<void> {
    const fields = { role, tenant: tenant.trim() || null, password: password || undefined };
    if (account) await api.put(path`/accounts/${name}`, fields);
    else await api.post('/accounts', { name, ...fields });
    await Promise.all([refresh('/accounts'), refresh('/tenants')]);
  }

  return (
    <FormDialog title={account ? 'Edit account' : 'New account'} onSubmit={save} onClose={onClose}>
      <TextField
        label="User name"
        value={name}
        onChange={setName}
        readOnly={Boolean(account)}
        required
      />
      <PasswordField
        label={account ? 'New password (optional)' : 'Password'}
        isNew
        required={!account}
        value={password}
        onChange={setPassword}
      />
      <SelectField
        label="Role"
        hint="A viewer can look and listen, but change nothing."
        options={ROLES}
        value={role}
        onChange={setRole}
      />
      <TextField
        label="Confined to tenant"
        placeholder="All tenants"
        suggestions={tenants}
        readOnly={me.tenant !== null}
        value={tenant}
        onChange={setTenant}
      />
    </FormDialog>
  );
}
