import type { UseQueryResult } from '@tanstack/react-query';
import type {
  IconInfo,
  TemplateChange,
  TemplateState,
  TemplateSummary,
} from '../../admin/templates/schemas.js';
import { api, path } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { contentOf, nameOf, type Draft } from './draft.js';

export function useTemplateList(): UseQueryResult<TemplateSummary[]> {
  return useApi('/templates');
}

export function useIcons(): UseQueryResult<IconInfo[]> {
  return useApi('/icons');
}

export function listTemplates(): Promise<TemplateSummary[]> {
  return api.get('/templates');
}

export function readTemplate(name: string): Promise<TemplateState> {
  return api.get(path`/templates/${name}`);
}

/** `version` is that of the row to replace, or null if there is to be none. */
export function saveTemplate(
  draft: Draft,
  version = draft.stored?.version ?? null,
): Promise<TemplateState> {
  const name = nameOf(draft);
  const change: TemplateChange = { name, version, definition: contentOf(draft) };
  return api.put(path`/templates/${draft.stored?.name ?? name}`, change);
}
