import { KeyRound, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { TokenView } from '../../admin/access/tokens.js';
import { api, path } from '../api/client.js';
import { refresh, useAction, useApi } from '../api/queries.js';
import {
  Button,
  confirm,
  EmptyState,
  formatTime,
  IconButton,
  Loaded,
  Table,
  type Column,
} from '../ui/index.js';
import { MadeToken, NewToken } from './TokenDialog.js';

const NEVER = <span className="muted">Never</span>;

const EMPTY = (
  <EmptyState icon={KeyRound} title="No tokens yet">
    Whatever this app does, a program can do through the{' '}
    <a href="/api/openapi.json" target="_blank">
      API
    </a>
    .
  </EmptyState>
);

async function revoke({ id, name }: TokenView): Promise<void> {
  const message = 'Programs that use it will be refused at once.';
  if (!(await confirm({ title: `Revoke "${name}"?`, message, action: 'Revoke', danger: true }))) {
    return;
  }
  await api.delete(path`/tokens/${id}`);
  await refresh('/tokens');
}

export function Tokens({ accounts }: { accounts: string[] }): ReactElement {
  const tokens = useApi<TokenView[]>('/tokens');
  const [isAdding, setAdding] = useState(false);
  const [made, setMade] = useState('');
  const revoking = useAction(revoke);

  const columns: Column<TokenView>[] = [
    { header: 'Name', cell: ({ name }) => <strong>{name}</strong> },
    { header: 'Acts as', cell: ({ account }) => account },
    { header: 'Last used', width: 190, cell: ({ usedAt }) => formatTime(usedAt) || NEVER },
    { header: 'Expires', width: 190, cell: ({ expiresAt }) => formatTime(expiresAt) || NEVER },
    {
      header: '',
      width: 58,
      align: 'right',
      cell: (token) => (
        <IconButton
          icon={Trash2}
          label={`Revoke ${token.name}`}
          onClick={() => revoking.run(token)}
        />
      ),
    },
  ];
  return (
    <>
      <header className="section-header">
        <div>
          <h2>API tokens</h2>
          <p className="muted">A token has the role and tenant of its account.</p>
        </div>
        <Button icon={Plus} onClick={() => setAdding(true)}>
          New token
        </Button>
      </header>
      <Loaded query={tokens}>
        {(rows) => (
          <Table
            label="API tokens"
            columns={columns}
            rows={rows}
            rowKey={({ id }) => id}
            empty={EMPTY}
          />
        )}
      </Loaded>
      {isAdding && (
        <NewToken accounts={accounts} onMade={setMade} onClose={() => setAdding(false)} />
      )}
      {made && !isAdding && <MadeToken token={made} onClose={() => setMade('')} />}
    </>
  );
}
