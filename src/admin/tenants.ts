import { z } from 'zod';
import { DEFAULT_TENANT, foldName, isTenantName } from '../common/tenant.js';
import { tenantOf, type RawRow } from '../store/cells.js';
import type { AdminContext } from './context.js';
import type { Api } from './http/api.js';

const TABLES = ['extensions', 'flows', 'notes', 'module_templates', 'properties', 'accounts'];

export function tenantRoutes(api: Api, { connection }: AdminContext): void {
  api.get(
    '/tenants',
    { summary: 'List the tenants that this account may act in', response: z.array(z.string()) },
    async ({ account }) => {
      if (account.tenant !== null) return [account.tenant];
      // A tenant has no row of its own: it exists once something belongs to it.
      const sql = TABLES.map((table) => `SELECT DISTINCT tenant FROM ${table}`).join(' UNION ');
      const rows = await connection.use((session) => session.query<RawRow>(sql));
      const names = rows.map((row) => foldName(tenantOf(row.tenant))).filter(isTenantName);
      return [...new Set([DEFAULT_TENANT, ...names.sort()])];
    },
  );
}
