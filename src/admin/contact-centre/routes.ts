import { foldName } from '../../common/tenant.js';
import type { Definitions } from '../../store/definitions.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { compareNames } from '../rows/paging.js';
import { visibleTo } from '../rows/visible.js';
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
  const extensions = definitions.allExtensions().filter((row) => foldName(row.tenant) === tenant);
  return {
    extensions: extensions.map(({ number }) => number).sort(compareNames),
    flows: visibleTo(tenant, definitions.allFlows()).map(({ name }) => name),
    notes: visibleTo(tenant, definitions.allNotes()).map(({ name }) => name),
  };
}
