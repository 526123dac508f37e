import { z } from 'zod';
import { UserError } from '../../common/errors.js';
import type { RawRow } from '../../store/cells.js';
import type { Session } from '../../store/database/connection.js';
import { DEFINITION_TABLES, type Property } from '../../store/definition-tables.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { notFound } from '../http/errors.js';
import { deleteRow, findRow, putRow } from '../rows/definition-rows.js';
import { paged, pageQuery, type Paged, type PageQuery } from '../rows/paging.js';
import { rowName, versionQuery } from '../rows/schemas.js';
import { containing, save } from '../rows/sql.js';
import { expectedVersion, refuseStale, versionOf } from '../rows/version.js';
import { isSecretName, MASK, masked } from './secrets.js';

const propertyView = z.object({
  number: z.string().optional().describe("A user property's extension or mailbox"),
  name: z.string(),
  value: z.string().describe(`With ${MASK} in place of each secret`),
  secret: z.boolean().describe('The whole value is secret'),
  version: z.string(),
});

export type PropertyView = z.output<typeof propertyView>;

interface Kind {
  table: 'properties' | 'user_properties';
  noun: string;
  list: string;
  item: string;
  /** The columns that identify a row within its tenant. */
  params: z.ZodObject<Record<string, z.ZodString>>;
}

const KINDS: Kind[] = [
  {
    table: 'properties',
    noun: 'property',
    list: '/properties',
    item: '/properties/:name',
    params: z.object({ name: rowName }),
  },
  {
    table: 'user_properties',
    noun: 'user property',
    list: '/user-properties',
    item: '/user-properties/:number/:name',
    params: z.object({ number: rowName.max(64), name: rowName }),
  },
];

/** Also what the version is made from, since the hash of a PIN would give the PIN away. */
function shown({ name, value = '' }: Property): string {
  return masked(name, value);
}

function view(property: Property & { number?: string }): PropertyView {
  const { number, name } = property;
  const value = shown(property);
  return { number, name, value, secret: isSecretName(name), version: versionOf(value) };
}

/** Values are not searched: that would let a secret be guessed letter by letter. */
async function list(
  session: Session,
  { table, params }: Kind,
  tenant: string,
  { search, offset, limit }: PageQuery,
): Promise<Paged<PropertyView>> {
  const columns = Object.keys(params.shape);
  const matches = columns.map((column) => `${column} LIKE ? ESCAPE '!'`).join(' OR ');
  const from = `FROM ${table} WHERE tenant = ? AND (${matches})`;
  const values = [tenant, ...columns.map(() => containing(search.trim()))];
  const [count] = await session.query<RawRow>(`SELECT COUNT(*) AS total ${from}`, values);
  const rows = await session.query<RawRow>(
    `SELECT * ${from} ORDER BY ${columns.join(', ')} LIMIT ${limit} OFFSET ${offset}`,
    values,
  );
  const items = rows.map((row) => view(DEFINITION_TABLES[table].parse(row)));
  return { items, total: Number(count?.total) };
}

/** A mask is never filled in again in a changed value, which might name somebody else's server. */
function valueToStore(given: string, current: Property | undefined): string {
  if (current && given === shown(current)) return current.value ?? '';
  if (given.includes(MASK)) throw new UserError(`Type the secret again in place of ${MASK}.`);
  return given;
}

function addRoutes(api: Api, context: AdminContext, kind: Kind): void {
  const { table, noun, params } = kind;

  api.get(
    kind.list,
    {
      summary: `List each ${noun}, without secrets`,
      query: pageQuery,
      response: paged(propertyView),
    },
    ({ tenant, query }) => context.connection.use((session) => list(session, kind, tenant, query)),
  );

  api.put(
    kind.item,
    {
      summary: `Set a ${noun}`,
      description: 'A value sent back just as it was read keeps its secrets.',
      params,
      body: z.object({ value: z.string().max(16_384), version: expectedVersion }),
      response: propertyView,
    },
    ({ tenant, params: names, body }) =>
      save(context, async (session) => {
        const key = { tenant, ...names };
        const name = names.name ?? '';
        const found = await findRow(session, table, key);
        refuseStale(`${noun} "${name}"`, found && shown(found.row), body.version);
        const value = valueToStore(body.value, found?.row);
        await putRow(session, table, found, { key, columns: { value } });
        return view({ ...key, name, ...found?.row, value });
      }),
  );

  api.delete(
    kind.item,
    { summary: `Delete a ${noun}`, params, query: versionQuery },
    ({ tenant, params: names, query }) =>
      save(context, async (session) => {
        const what = `${noun} "${names.name}"`;
        const found = await findRow(session, table, { tenant, ...names });
        if (!found) throw notFound(what);
        refuseStale(what, shown(found.row), query.version);
        await deleteRow(session, table, found);
      }),
  );
}

export function propertyRoutes(api: Api, context: AdminContext): void {
  for (const kind of KINDS) addRoutes(api, context, kind);
}
