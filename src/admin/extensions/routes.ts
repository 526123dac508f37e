import { z } from 'zod';
import { foldName } from '../../common/tenant.js';
import { checkDefinitions } from '../../flows/check/index.js';
import type { Problem } from '../../flows/problem.js';
import type { Definitions, Extension } from '../../store/definitions.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { HttpError, notFound } from '../http/errors.js';
import { deleteRow, findRow, putRow } from '../rows/definition-rows.js';
import { compareNames, paged, pageOf, pageQuery } from '../rows/paging.js';
import { rowName, versionQuery } from '../rows/schemas.js';
import { save } from '../rows/sql.js';
import { expectedVersion, refuseStale, versionOf } from '../rows/version.js';
import { visibleTo } from '../rows/visible.js';
import {
  choicesView,
  columnsOf,
  extensionFields,
  extensionView,
  fieldsOf,
  type Choices,
  type ExtensionView,
} from './schemas.js';

const params = z.object({ number: rowName.max(64) });

// Sorted once for each snapshot, and not at each key typed in the search box.
const sorted = new WeakMap<Definitions, Extension[]>();

function extensionsOf(definitions: Definitions, tenant: string): Extension[] {
  const all =
    sorted.get(definitions) ??
    definitions.allExtensions().sort((one, other) => compareNames(one.number, other.number));
  sorted.set(definitions, all);
  return all.filter((extension) => foldName(extension.tenant) === tenant);
}

function searchedIn({
  number,
  description,
  flow,
  note,
  functionName,
}: Extension): (string | undefined)[] {
  return [number, description, flow, note, functionName];
}

export function extensionRoutes(api: Api, context: AdminContext): void {
  const { store, connection, limits } = context;

  function check(extension: Extension): Promise<Problem[]> {
    return checkDefinitions(store.definitions, { extensions: [extension] }, { limits });
  }

  async function view(extension: Extension): Promise<ExtensionView> {
    const fields = fieldsOf(extension);
    const problems = await check(extension);
    return { number: extension.number, ...fields, version: versionOf(fields), problems };
  }

  api.get(
    '/extensions',
    { summary: 'List extensions', query: pageQuery, response: paged(extensionView) },
    async ({ tenant, query }) => {
      await store.reload();
      const { items, total } = pageOf(extensionsOf(store.definitions, tenant), query, searchedIn);
      return { items: await Promise.all(items.map(view)), total };
    },
  );

  api.get(
    '/extension-choices',
    { summary: 'Name the flows and notes that an extension can run', response: choicesView },
    ({ tenant }): Choices => ({
      flows: visibleTo(tenant, store.definitions.allFlows()).map(({ name }) => name),
      notes: visibleTo(tenant, store.definitions.allNotes()).map(({ name }) => name),
    }),
  );

  api.get(
    '/extensions/:number',
    { summary: 'Read an extension', params, response: extensionView },
    async ({ tenant, params: { number } }) => {
      const found = await connection.use((sql) => findRow(sql, 'extensions', { tenant, number }));
      if (!found) throw notFound(`extension ${number}`);
      return view(found.row);
    },
  );

  api.put(
    '/extensions/:number',
    {
      summary: 'Add or replace an extension',
      description: 'Errors are refused, except that its flow or note may come later.',
      params,
      body: extensionFields.extend({ version: expectedVersion }),
      response: extensionView,
    },
    async ({ tenant, params: { number }, body: { version, ...fields } }) => {
      const key = { tenant, number };
      const problems = await check({ ...key, ...fields });
      const error = problems.find(({ severity, missing }) => severity === 'error' && !missing);
      if (error) throw new HttpError(400, `${error.place}: ${error.message}`, { problems });

      await save(context, async (session) => {
        const found = await findRow(session, 'extensions', key);
        refuseStale(`extension ${number}`, found && fieldsOf(found.row), version);
        await putRow(session, 'extensions', found, { key, columns: columnsOf(fields) });
      });
      return view({ ...key, ...fields });
    },
  );

  api.delete(
    '/extensions/:number',
    {
      summary: 'Delete an extension, but not its sounds or properties',
      params,
      query: versionQuery,
    },
    ({ tenant, params: { number }, query }) =>
      save(context, async (session) => {
        const found = await findRow(session, 'extensions', { tenant, number });
        if (!found) throw notFound(`extension ${number}`);
        refuseStale(`extension ${number}`, fieldsOf(found.row), query.version);
        await deleteRow(session, 'extensions', found);
      }),
  );
}
