import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { TemplateProblem } from '../../../admin/templates/schemas.js';
import { api } from '../../api/client.js';
import { useDebounced } from '../../hooks/debounced.js';
import { contentOf, type Draft } from '../draft.js';

const NONE: TemplateProblem[] = [];

/** Asks the validator whenever the template has rested for a moment. Saving checks it again. */
export function useProblems(draft: Draft): TemplateProblem[] {
  const definition = contentOf(useDebounced(draft));
  const { data = NONE } = useQuery({
    queryKey: ['/templates/check', definition],
    queryFn: () => api.post<TemplateProblem[]>('/templates/check', { definition }),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return data;
}
