import type { Api } from '../http/api.js';
import type { AdminContext } from '../context.js';

export function contactCentreRoutes(api: Api, context: AdminContext): void {
  void [api, context];
}
