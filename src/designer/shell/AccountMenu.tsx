import { Braces, CircleUser, KeyRound, LogOut } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { api } from '../api/client.js';
import { useAction } from '../api/queries.js';
import { FormDialog, Menu, toast, type MenuItem } from '../ui/index.js';
import { useAccount } from './login-state.js';
import { PasswordField } from './PasswordField.js';

function ChangePassword({ onClose }: { onClose: () => void }): ReactElement {
  const [current, setCurrent] = useState('');
  const [password, setPassword] = useState('');
  async function change(): Promise<void> {
    await api.put('/login/password', { current, password });
    toast('Your password is changed, and your other logins have ended.');
  }
  return (
    <FormDialog title="Change password" submitLabel="Change" onSubmit={change} onClose={onClose}>
      <PasswordField label="Current password" value={current} onChange={setCurrent} />
      <PasswordField label="New password" isNew value={password} onChange={setPassword} />
    </FormDialog>
  );
}

export function AccountMenu(): ReactElement {
  const { name, role } = useAccount();
  const [isChanging, setChanging] = useState(false);
  const logOut = useAction(async () => {
    await api.delete('/login');
    location.assign('/');
  });
  const items: MenuItem[] = [
    { label: 'Change password…', icon: KeyRound, onSelect: () => setChanging(true) },
    { label: 'API description', icon: Braces, onSelect: () => open('/api/openapi.json') },
    'separator',
    { label: 'Log out', icon: LogOut, onSelect: logOut.run },
  ];
  return (
    <>
      <Menu items={items}>
        <button className="sidebar-item" title={`Logged in as ${name}`}>
          <CircleUser />
          <span>{role === 'viewer' ? `${name} (viewer)` : name}</span>
        </button>
      </Menu>
      {isChanging && <ChangePassword onClose={() => setChanging(false)} />}
    </>
  );
}
