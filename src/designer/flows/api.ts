import type { UseQueryResult } from '@tanstack/react-query';
import { useQuery } from '@tanstack/react-query';
import type {
  Change,
  FlowContent,
  FlowProblem,
  FlowState,
  FlowSummary,
  TypeInfo,
  Version,
} from '../../admin/flows/schemas.js';
import { api, ApiError, apiUrl, path } from '../api/client.js';
import { refresh, useApi } from '../api/queries.js';
import type { Flow } from './model/flow.js';
import { Types } from './model/types.js';

export function iconUrl(name: string): string {
  return apiUrl(path`/icons/${name}`);
}

function toTypes(all: TypeInfo[]): Types {
  return new Types(all);
}

export function useTypes(): UseQueryResult<Types> {
  return useQuery({
    queryKey: ['/module-types', {}],
    queryFn: () => api.get<TypeInfo[]>('/module-types'),
    select: toTypes,
  });
}

export function useFlowList(): UseQueryResult<FlowSummary[]> {
  return useApi('/flows');
}

export function useHistory(name: string): UseQueryResult<Version[]> {
  return useApi(path`/flows/${name}/history`);
}

export function useVersion(name: string, id: number): UseQueryResult<FlowContent> {
  return useApi(path`/flows/${name}/history/${id}`);
}

export function isStale(error: unknown): boolean {
  return error instanceof ApiError && error.body.code === 'stale';
}

export function isForErrors(error: unknown): boolean {
  return error instanceof ApiError && error.status === 422;
}

/** Nothing if there is no such flow. */
export async function findFlow(name: string): Promise<FlowState | undefined> {
  try {
    return await api.get<FlowState>(path`/flows/${name}`);
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) return undefined;
    throw error;
  }
}

export function check(
  name: string,
  definition: Flow | string,
): Promise<FlowContent & { problems: FlowProblem[] }> {
  return api.post(path`/flows/${name}/check`, { definition });
}

async function written<Result>(request: Promise<Result>): Promise<Result> {
  const result = await request;
  void refresh('/flows');
  return result;
}

export function createFlow(name: string, definition: Flow): Promise<FlowState> {
  return written(api.post('/flows', { name, definition }));
}

export function saveDraft(name: string, change: Change): Promise<FlowState> {
  return written(api.put(path`/flows/${name}/draft`, change));
}

export function discardDraft(name: string): Promise<unknown> {
  return written(api.delete(path`/flows/${name}/draft`));
}

export function publish(name: string, change: Change): Promise<FlowState> {
  return written(api.post(path`/flows/${name}/publish`, change));
}

export function setAside(name: string, definition: Flow): Promise<unknown> {
  return written(api.post(path`/flows/${name}/history`, { definition }));
}

export function rollBack(name: string, version: number): Promise<FlowState> {
  return written(api.post(path`/flows/${name}/history/${version}/rollback`));
}

export function deleteFlow(name: string): Promise<unknown> {
  return written(api.delete(path`/flows/${name}`));
}
