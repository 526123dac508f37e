import { Building2, Check, ChevronsUpDown, Plus } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { DEFAULT_TENANT, foldName, isTenantName } from '../../common/tenant.js';
import { useApi } from '../api/queries.js';
import { FormDialog, Menu, TextField, type MenuItem } from '../ui/index.js';
import { useAccount } from './login-state.js';
import { currentTenant, switchTenant } from './tenant.js';

function labelOf(tenant: string): string {
  return tenant === DEFAULT_TENANT ? 'Default tenant' : tenant;
}

function NewTenant({ onClose }: { onClose: () => void }): ReactElement {
  const [name, setName] = useState('');
  function open(): void {
    if (!isTenantName(foldName(name))) throw new Error('Use up to 64 letters, digits and . _ -');
    switchTenant(foldName(name));
  }
  const hint = 'The dialplan gives it in ivrd_tenant. It is listed once something is saved in it.';
  return (
    <FormDialog title="New tenant" submitLabel="Open" onSubmit={open} onClose={onClose}>
      <TextField label="Name" hint={hint} value={name} onChange={setName} required />
    </FormDialog>
  );
}

export function TenantSwitcher(): ReactElement {
  const { tenant: confinedTo, role } = useAccount();
  const { data: tenants = [] } = useApi<string[]>('/tenants');
  const [isAdding, setAdding] = useState(false);
  const current = currentTenant();

  const items: MenuItem[] = [...new Set([...tenants, current])].map((tenant) => ({
    label: labelOf(tenant),
    icon: tenant === current ? Check : Building2,
    onSelect: () => switchTenant(tenant),
  }));
  if (confinedTo === null && role === 'administrator') {
    items.push('separator', { label: 'New tenant…', icon: Plus, onSelect: () => setAdding(true) });
  }
  return (
    <>
      <Menu items={items}>
        <button
          className="sidebar-item sidebar-tenant"
          data-named={current !== DEFAULT_TENANT || undefined}
          title={`Tenant: ${labelOf(current)}`}
        >
          <Building2 />
          <span>{labelOf(current)}</span>
          <ChevronsUpDown />
        </button>
      </Menu>
      {isAdding && <NewTenant onClose={() => setAdding(false)} />}
    </>
  );
}
