import { callRoutes } from './calls/routes.js';
import { contactCentreRoutes } from './contact-centre/routes.js';
import type { AdminContext } from './context.js';
import { flowRoutes } from './flows/routes.js';
import type { Api } from './http/api.js';
import { phoneRoutes } from './phone/routes.js';
import { templateRoutes } from './templates/routes.js';
import { tenantRoutes } from './tenants.js';

/** By the heading that each has in the API's description. */
export const AREAS: Record<string, (api: Api, context: AdminContext) => void> = {
  Flows: flowRoutes,
  Templates: templateRoutes,
  Phone: phoneRoutes,
  Calls: callRoutes,
  'Contact centre': contactCentreRoutes,
  Tenants: tenantRoutes,
};
