import type { Rows } from '../../flows/exchange/read-files.js';
import { isSameJson } from '../../flows/exchange/same-json.js';
import { tenantOf } from '../../store/cells.js';
import type { Connection } from '../../store/database/connection.js';
import { saveDefinitions, type SavedRow } from '../../store/save-definitions.js';
import { write } from '../rows/sql.js';
import { StoredFlow } from './stored-flow.js';

/** One transaction, in which each flow that changes goes into its history. */
export function saveImport(connection: Connection, rows: Rows, user: string): Promise<SavedRow[]> {
  return write(connection, async (session) => {
    const changes: { flow: StoredFlow; definition: string }[] = [];
    for (const { tenant, name, definition } of rows.flows) {
      const flow = await StoredFlow.read(session, { tenant: tenantOf(tenant), name, lock: true });
      const { own } = flow.rows;
      if (!own || !isSameJson(own.definition, definition)) changes.push({ flow, definition });
    }

    const saved = await saveDefinitions(session, rows, true);
    for (const { flow, definition } of changes) {
      await flow.history.keepLive(flow.live);
      // Else the designer would show the draft in place of what was imported.
      await flow.setDraftAside();
      await flow.history.add(definition, 'external', user);
    }
    return saved;
  });
}
