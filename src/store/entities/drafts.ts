import type { EntitySchema } from 'typeorm';
import { entity, unique, type Columns } from './columns.js';

interface SavedFlowRow {
  id: number;
  tenant: string;
  name: string;
  definition: string;
  savedBy: string;
  savedAt: Date;
}

interface DraftRow extends SavedFlowRow {
  /** The digest of the live version that the draft began from; empty if there was none. */
  basedOn: string;
}

interface HistoryRow extends SavedFlowRow {
  origin: string;
  digest: string;
}

export function draftsEntities({ named, string, text, time }: Columns): EntitySchema[] {
  const saved = {
    ...named,
    definition: text,
    savedBy: { ...string(255), default: '' },
    savedAt: time,
  };
  return [
    entity<DraftRow>('flow_drafts', { ...saved, basedOn: { ...string(64), default: '' } }, [
      unique('flow_drafts_name', 'name'),
    ]),
    entity<HistoryRow>('flow_history', { ...saved, origin: string(32), digest: string(64) }, [
      { name: 'flow_history_name', columns: ['tenant', 'name'] },
    ]),
  ];
}
