import type { ReactElement } from 'react';
import type { PromptList } from '../../../admin/prompts/routes.js';
import { useApi } from '../../api/queries.js';
import { useDebounced } from '../../hooks/debounced.js';
import { TextField } from '../../ui/index.js';

const MOST_SUGGESTED = 20;

/** A playlist. It suggests voice prompts for the item that is being typed, after the finished ones. */
export function PromptField(props: Parameters<typeof TextField>[0]): ReactElement {
  const [, finished = '', begun = ''] = /^(.*[})\]>])?\{?(.*)$/s.exec(props.value) ?? [];
  const query = { search: useDebounced(begun).slice(0, 100), limit: MOST_SUGGESTED };
  const { data } = useApi<PromptList>('/prompts', query, { keepPrevious: true });
  const names = new Set(data?.items.map(({ name }) => name));
  return (
    <TextField {...props} mono suggestions={[...names].map((name) => `${finished}{${name}}`)} />
  );
}
