import type { Names } from '../../admin/contact-centre/schemas.js';
import { useApi } from '../api/queries.js';

const NO_NAMES: Names = { extensions: [], flows: [], notes: [] };

/** What a form may suggest. It works without them while they load. */
export function useNames(): Names {
  return useApi<Names>('/names').data ?? NO_NAMES;
}
