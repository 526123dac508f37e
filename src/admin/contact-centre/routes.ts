import { DEFAULT_TENANT, foldName } from '../../common/tenant.js';
import type { Definitions, Owned } from '../../store/definitions.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { compareNames } from '../rows/paging.js';
import { outboundRoutes } from './outbound-routes.js';
import { queueRoutes } from './queue-routes.js';
import { scheduleRoutes } from './schedule-routes.js';
import { namesSchema, type Names } from './schemas.js';

export function contactCentreRoutes(api: Api, context: AdminContext): void {
  queueRoutes(api, context);
  outboundRoutes(api, context);
  scheduleRoutes(api, context);
  api.get(
    '/names',
    {
      summary: 'Name the extensions, live flows and notes that can be used',
      response: namesSchema,
    },
    ({ tenant }) => namesOf(context.store.definitions, tenant),
  );
}

function namesOf(definitions: Definitions, tenant: string): Names {
  const isOwn = (row: { tenant: string }): boolean => foldName(row.tenant) === foldName(tenant);
  const visible = (rows: Owned<{ name: string }>[]): string[] => {
    const usable = rows.filter((row) => isOwn(row) || row.tenant === DEFAULT_TENANT);
    return [...new Set(usable.map(({ name }) => name))].sort(compareNames);
  };
  const extensions = definitions.allExtensions().filter(isOwn);
  return {
    extensions: extensions.map(({ number }) => number).sort(compareNames),
    flows: visible(definitions.allFlows()),
    notes: visible(definitions.allNotes()),
  };
}
