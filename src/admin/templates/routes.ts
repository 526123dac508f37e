import { z } from 'zod';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import type { Actor } from './actor.js';
import { problemsOf, sourceOf } from './check.js';
import { exchangeRoutes } from './exchange/routes.js';
import { iconRoutes } from './icons/routes.js';
import * as schemas from './schemas.js';
import { TenantTemplates } from './tenant-templates.js';

const params = z.object({ name: schemas.rowName });
const deletion = {
  description: 'If a flow uses a template, it gets 409 and `usedBy`, unless it is forced.',
  params,
  query: z.object({ force: z.stringbool().default(false) }),
};

export function templateRoutes(api: Api, context: AdminContext): void {
  const templatesOf = (actor: Actor): TenantTemplates => new TenantTemplates(context, actor);
  // Room for the longest script once JSON has escaped it.
  const maxBytes = 4 * Math.max(context.limits.noteBytes, 1024 * 1024);
  const response = schemas.templateStateSchema;

  api.get(
    '/templates',
    { summary: 'List the module templates', response: z.array(schemas.templateSummarySchema) },
    (request) => templatesOf(request).list(),
  );
  api.post(
    '/templates/check',
    {
      summary: 'Find the problems of a template, without saving it',
      role: 'viewer',
      maxBytes,
      body: z.object({ definition: schemas.givenDefinition }),
      response: z.array(schemas.templateProblemSchema),
    },
    ({ tenant, body }) => problemsOf(context, tenant, sourceOf(body.definition)),
  );
  api.get('/templates/:name', { summary: 'Read a template', params, response }, (request) =>
    templatesOf(request).get(request.params.name),
  );
  api.put(
    '/templates/:name',
    {
      summary: 'Create, change or rename a template; it is live at once',
      description: 'A stale one gets 409; one with errors gets 422 and its `problems`.',
      params,
      maxBytes,
      body: schemas.templateChangeSchema,
      response,
    },
    (request) => templatesOf(request).put(request.params.name, request.body),
  );
  api.delete('/templates/:name', { summary: 'Delete a template', ...deletion }, (request) =>
    templatesOf(request).remove(request.params.name, request.query.force),
  );
  api.patch(
    '/template-folders/:name',
    { summary: 'Rename a folder; the flows that use its templates follow', params, body: params },
    (request) => templatesOf(request).renameFolder(request.params.name, request.body.name),
  );
  api.delete(
    '/template-folders/:name',
    { summary: 'Delete the templates in a folder', ...deletion },
    (request) => templatesOf(request).removeFolder(request.params.name, request.query.force),
  );

  iconRoutes(api, context);
  exchangeRoutes(api, context);
}
