import type { EntitySchema } from 'typeorm';
import { entity, optional, type Columns } from './columns.js';

interface AccountRow {
  id: number;
  /** `*` is every tenant. */
  tenant: string;
  name: string;
  role: string;
  passwordHash: string;
  createdAt: Date | null;
}

/** A session, an API token or a set-up link. */
interface CredentialRow {
  id: number;
  tenant: string;
  kind: string;
  secretHash: string;
  accountId: number | null;
  name: string;
  createdAt: Date;
  usedAt: Date | null;
  expiresAt: Date | null;
}

interface LoginAttemptRow {
  id: number;
  tenant: string;
  name: string;
  address: string;
  occurredAt: Date;
}

export function accountsEntities(columns: Columns): EntitySchema[] {
  const { named, id, tenant, name, string, integer, time } = columns;
  return [
    entity<AccountRow>(
      'accounts',
      {
        ...named,
        role: { ...name(32), default: 'viewer' },
        passwordHash: string(255),
        createdAt: optional(time),
      },
      [{ name: 'accounts_name', columns: ['name'], unique: true }],
    ),
    entity<CredentialRow>(
      'credentials',
      {
        id,
        tenant,
        kind: string(16),
        secretHash: string(64),
        accountId: optional(integer),
        name: { ...string(255), default: '' },
        createdAt: time,
        usedAt: optional(time),
        expiresAt: optional(time),
      },
      [
        { name: 'credentials_secret', columns: ['secretHash'], unique: true },
        { name: 'credentials_account', columns: ['accountId'] },
      ],
    ),
    entity<LoginAttemptRow>('login_attempts', { ...named, address: string(64), occurredAt: time }, [
      { name: 'login_attempts_name', columns: ['name'] },
      { name: 'login_attempts_address', columns: ['address'] },
    ]),
  ];
}
