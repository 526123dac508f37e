import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { PACKAGE_ROOT } from '../../common/package-root.js';
import type { Route } from './route.js';

const TENANT = {
  name: 'tenant',
  in: 'query',
  description: "The tenant to act in. By default the account's own, else `-`.",
  schema: { type: 'string' },
};

const REFUSAL = z.looseObject({
  message: z.string(),
  code: z.string().optional().describe('`stale` when the row has changed since it was read'),
  fields: z.record(z.string(), z.string()).optional().describe('What is wrong with each field'),
});

function schemaOf(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.BaseSchema {
  return { ...z.toJSONSchema(schema, { io, unrepresentable: 'any' }), $schema: undefined };
}

function json(schema: z.ZodType, io: 'input' | 'output'): object {
  return { 'application/json': { schema: schemaOf(schema, io) } };
}

function parametersOf(schema: z.ZodObject | undefined, place: 'path' | 'query'): object[] {
  if (!schema) return [];
  const { properties = {}, required = [] } = schemaOf(schema, 'input');
  return Object.entries(properties).map(([name, property]) => {
    return { name, in: place, required: required.includes(name), schema: property };
  });
}

function requestBodyOf({ upload, body }: Route): object | undefined {
  if (upload) return { required: true, content: { 'application/octet-stream': {} } };
  return body && { required: true, content: json(body, 'input') };
}

function successOf({ produces, response }: Route): object {
  if (produces) return { 200: { description: 'Done', content: { [produces]: {} } } };
  if (response) return { 200: { description: 'Done', content: json(response, 'output') } };
  return { '2XX': { description: 'Done' } };
}

function operationOf(route: Route): object {
  const isOpen = route.role === 'anyone';
  return {
    tags: [route.area],
    summary: route.summary,
    description: route.description,
    'x-role': route.role,
    security: isOpen ? [] : undefined,
    parameters: [
      ...parametersOf(route.params, 'path'),
      ...parametersOf(route.query, 'query'),
      ...(isOpen ? [] : [{ $ref: '#/components/parameters/tenant' }]),
    ],
    requestBody: requestBodyOf(route),
    responses: { ...successOf(route), default: { $ref: '#/components/responses/refusal' } },
  };
}

/** The OpenAPI document. */
export function describeApi(routes: Route[]): object {
  const paths: Record<string, object> = {};
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, '{$1}');
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route) };
  }
  const manifest = readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8');
  return {
    openapi: '3.1.0',
    info: { title: 'ivrd', version: (JSON.parse(manifest) as { version: string }).version },
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      parameters: { tenant: TENANT },
      responses: { refusal: { description: 'Refused', content: json(REFUSAL, 'output') } },
    },
  };
}
