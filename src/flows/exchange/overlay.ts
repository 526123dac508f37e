import { keyOf } from '../../store/cells.js';
import type { Definitions, Owned } from '../../store/definitions.js';
import { EMPTY_TABLES, Snapshot } from '../../store/reload/snapshot.js';
import type { Rows } from './read-files.js';

function byKey<Row extends Owned<{ name: string }>>(rows: Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [keyOf(row.tenant, row.name), row]));
}

/** The definitions as they will be once `rows` are saved. */
export function overlay(base: Definitions, rows: Rows): Definitions {
  const merged = new Snapshot({
    ...EMPTY_TABLES,
    extensions: new Map(base.allExtensions().map((row) => [keyOf(row.tenant, row.number), row])),
    notes: byKey([...base.allNotes(), ...rows.notes]),
    flows: byKey([...base.allFlows(), ...rows.flows]),
    module_templates: byKey([...base.allModuleTemplates(), ...rows.moduleTemplates]),
    queues: byKey(base.allQueues()),
  });
  // Properties cannot be listed, so they are not copied.
  merged.property = base.property.bind(base);
  merged.userProperty = base.userProperty.bind(base);
  return merged;
}
