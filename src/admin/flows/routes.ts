import { z } from 'zod';
import type { Account } from '../access/accounts.js';
import type { AdminContext } from '../context.js';
import type { Api } from '../http/api.js';
import { problemsOf } from './check.js';
import { moduleTypesOf } from './module-types.js';
import * as schemas from './schemas.js';
import { contentOf } from './stored-flow.js';
import { TenantFlows } from './tenant-flows.js';

type FlowsOf = (request: { tenant: string; account: Account }) => TenantFlows;

/** Room for 5,000 modules with their scripts. */
const maxBytes = 16 * 1024 * 1024;

const name = z
  .string()
  .trim()
  .min(1, 'a flow needs a name')
  .max(255, 'at most 255 characters')
  .refine((text) => !/^\.\.?$/.test(text), 'it cannot be part of a URL');
const params = z.object({ name });
const versionParams = params.extend({ id: z.coerce.number().int() });
const definition = schemas.definitionSchema;
const response = schemas.flowStateSchema;

export function flowRoutes(api: Api, context: AdminContext): void {
  const flowsOf: FlowsOf = ({ tenant, account }) => new TenantFlows(context, tenant, account.name);
  editorRoutes(api, context);
  fileRoutes(api, flowsOf);
  draftRoutes(api, flowsOf);
  historyRoutes(api, flowsOf);
}

function editorRoutes(api: Api, context: AdminContext): void {
  api.get(
    '/module-types',
    {
      summary: 'List the built-in module types and the templates',
      response: z.array(schemas.moduleTypeSchema),
    },
    async ({ tenant }) => {
      await context.store.reload();
      return moduleTypesOf(context.store.definitions, tenant);
    },
  );
  api.post(
    '/flows/:name/check',
    {
      summary: 'Find the problems of a definition, without saving it',
      description: 'A definition that is given as JSON text comes back parsed, or as `broken`.',
      role: 'viewer',
      params,
      maxBytes,
      body: z.object({ definition: z.union([definition, z.string()]) }),
      response: schemas.flowContentSchema.extend({ problems: z.array(schemas.problemSchema) }),
    },
    async ({ tenant, params: { name }, body: { definition: given } }) => {
      const isText = typeof given === 'string';
      const source = isText ? given : JSON.stringify(given);
      const problems = await problemsOf(context, { tenant, name, definition: source });
      return { problems, ...(isText && contentOf(source)) };
    },
  );
}

function fileRoutes(api: Api, flowsOf: FlowsOf): void {
  api.get(
    '/flows',
    { summary: 'List the flows and drafts', response: z.array(schemas.flowSummarySchema) },
    (request) => flowsOf(request).list(),
  );
  api.post(
    '/flows',
    {
      summary: 'Begin a flow, as a draft',
      maxBytes,
      body: z.object({ name, definition }),
      response,
    },
    (request) => flowsOf(request).create(request.body.name, request.body.definition),
  );
  api.get(
    '/flows/:name',
    { summary: "Read a flow's draft, or else its live version", params, response },
    (request) => flowsOf(request).get(request.params.name),
  );
  api.post(
    '/flows/:name/copy',
    { summary: 'Copy a flow to a new draft', params, body: z.object({ name }), response },
    (request) => flowsOf(request).copy(request.params.name, request.body.name),
  );
  api.delete(
    '/flows/:name',
    { summary: 'Delete a flow and its draft; both stay in its history', params },
    async (request) => {
      await flowsOf(request).remove(request.params.name);
    },
  );
}

function draftRoutes(api: Api, flowsOf: FlowsOf): void {
  const change = { params, maxBytes, body: schemas.changeSchema, response };
  api.put(
    '/flows/:name/draft',
    { summary: 'Save a draft', description: 'A stale one gets 409.', ...change },
    (request) => flowsOf(request).saveDraft(request.params.name, request.body),
  );
  api.delete(
    '/flows/:name/draft',
    { summary: 'Move the draft into history', params },
    async (request) => {
      await flowsOf(request).discardDraft(request.params.name);
    },
  );
  api.post(
    '/flows/:name/publish',
    {
      summary: 'Make a definition live, in place of the draft',
      description: 'A stale one gets 409; one with errors gets 422 and its `problems`.',
      ...change,
    },
    (request) => flowsOf(request).publish(request.params.name, request.body),
  );
}

function historyRoutes(api: Api, flowsOf: FlowsOf): void {
  api.get(
    '/flows/:name/history',
    {
      summary: "List a flow's versions, newest first",
      params,
      response: z.array(schemas.versionSchema),
    },
    (request) => flowsOf(request).history(request.params.name),
  );
  api.post(
    '/flows/:name/history',
    {
      summary: 'Keep a definition in history, and change nothing else',
      params,
      maxBytes,
      body: z.object({ definition }),
    },
    async (request) => {
      await flowsOf(request).setAside(request.params.name, request.body.definition);
    },
  );
  api.get(
    '/flows/:name/history/:id',
    { summary: 'Read a version', params: versionParams, response: schemas.flowContentSchema },
    async (request) => {
      return contentOf(await flowsOf(request).version(request.params.name, request.params.id));
    },
  );
  api.post(
    '/flows/:name/history/:id/rollback',
    {
      summary: 'Make a version live again',
      description: 'The draft goes into history. A version with errors gets 422.',
      params: versionParams,
      response,
    },
    (request) => flowsOf(request).rollBack(request.params.name, request.params.id),
  );
}
