import type { Limits } from '../../common/limits.js';
import type { Prompts } from '../../prompts/prompts.js';
import type {
  Definitions,
  Extension,
  Owned,
  StoredDefinition,
  StoredNote,
} from '../../store/definitions.js';
import type { Problem } from '../problem.js';
import { Checker } from './checker.js';
import { checkExtension } from './extension.js';
import { checkFlow } from './flow.js';
import { checkScript } from './script.js';
import { checkTemplate } from './template.js';

export interface Rows {
  extensions?: Extension[];
  notes?: Owned<StoredNote>[];
  flows?: Owned<StoredDefinition>[];
  moduleTemplates?: Owned<StoredDefinition>[];
}

export interface CheckOptions {
  limits: Limits;
  /** Without it, playlists are only parsed. */
  prompts?: Prompts;
}

/** Checks `rows`, looking up what they refer to in `definitions`. */
export async function checkDefinitions(
  definitions: Definitions,
  { extensions = [], notes = [], flows = [], moduleTemplates = [] }: Rows,
  options: CheckOptions,
): Promise<Problem[]> {
  const checker = new Checker(definitions, options);
  for (const extension of extensions) {
    checkExtension(extension, checker.at(extension.tenant, `extension ${extension.number}`));
  }
  for (const { tenant, name, source } of notes) {
    checkScript(source, 'note', checker.at(tenant, `note "${name}"`));
  }
  for (const row of flows) checkFlow(row, checker.at(row.tenant, `flow "${row.name}"`));
  for (const row of moduleTemplates) {
    checkTemplate(row, checker.at(row.tenant, `template "${row.name}"`));
  }
  return checker.finish();
}

export function describeProblem({ severity, place, message }: Problem): string {
  return `${severity}: ${place}: ${message}`;
}
