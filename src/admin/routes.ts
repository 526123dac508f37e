import { accountRoutes } from './accounts/routes.js';
import { tokenRoutes } from './accounts/token-routes.js';
import { callRoutes } from './calls/routes.js';
import { contactCentreRoutes } from './contact-centre/routes.js';
import type { AdminContext } from './context.js';
import { extensionRoutes } from './extensions/routes.js';
import { flowRoutes } from './flows/routes.js';
import type { Api } from './http/api.js';
import { noteRoutes } from './notes/routes.js';
import { phoneRoutes } from './phone/routes.js';
import { promptRoutes } from './prompts/routes.js';
import { propertyRoutes } from './properties/routes.js';
import { templateRoutes } from './templates/routes.js';
import { tenantRoutes } from './tenants.js';
import { voicemailRoutes } from './voicemail/routes.js';

/** By the heading that each has in the API's description. */
export const AREAS: Record<string, (api: Api, context: AdminContext) => void> = {
  Flows: flowRoutes,
  Templates: templateRoutes,
  Phone: phoneRoutes,
  Extensions: extensionRoutes,
  Notes: noteRoutes,
  Prompts: promptRoutes,
  Properties: propertyRoutes,
  Voicemail: voicemailRoutes,
  Calls: callRoutes,
  'Contact centre': contactCentreRoutes,
  Accounts: accountRoutes,
  Tokens: tokenRoutes,
  Tenants: tenantRoutes,
};
