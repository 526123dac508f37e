import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../common/errors.js';
import { foldName } from '../../common/tenant.js';
import type { Prompts } from '../../prompts/prompts.js';
import type { Definitions } from '../../store/definitions.js';
import { checkDefinitions } from '../check/index.js';
import { localName } from '../names.js';
import type { Problem } from '../problem.js';
import { overlay } from './overlay.js';
import { readFile } from './read-files.js';
import type { FileContent, FileOptions, InputFile, Rows } from './read-files.js';

export interface PlanOptions extends FileOptions {
  /** Given, missing prompts are reported too. */
  prompts?: Prompts;
}

export interface ImportPlan {
  /** For `Store.saveDefinitions`. */
  rows: Rows;
  problems: Problem[];
  /** Those of the problems for which the import is refused, unless it is forced. */
  blocking: Problem[];
  /** What is referred to, but is neither here nor in the tables. */
  needed: { templates: string[]; flows: string[] };
  skipped: string[];
}

/** Reads and checks files, and changes nothing. Throws a `UserError` if one cannot be read. */
export async function planImport(
  files: InputFile[],
  definitions: Definitions,
  options: PlanOptions,
): Promise<ImportPlan> {
  const contents = files.map((file) => readFile(file, options));
  const rows: Rows = {
    notes: merge('note', contents, ({ notes }) => notes),
    flows: merge('flow', contents, ({ flows }) => flows),
    moduleTemplates: merge('template', contents, ({ moduleTemplates }) => moduleTemplates),
    icons: merge('icon', contents, ({ icons }) => icons),
  };

  const future = overlay(definitions, rows);
  const check = async (isArchive: boolean): Promise<Problem[]> => {
    const sources = contents.filter((content) => content.isArchive === isArchive);
    const incoming = new Set<object>(
      sources.flatMap((source) => [...source.notes, ...source.flows, ...source.moduleTemplates]),
    );
    const chosen = {
      notes: rows.notes.filter((row) => incoming.has(row)),
      flows: rows.flows.filter((row) => incoming.has(row)),
      moduleTemplates: rows.moduleTemplates.filter((row) => incoming.has(row)),
    };
    return checkDefinitions(future, chosen, options);
  };
  const inFiles = await check(false);
  // An archive must arrive whole, so that what is wrong in it can be mended here.
  const problems = [...inFiles, ...(await check(true))];

  return {
    rows,
    problems,
    blocking: inFiles.filter(({ severity, missing }) => severity === 'error' && !missing),
    needed: { templates: missing('template', problems), flows: missing('flow', problems) },
    skipped: contents.flatMap(({ file, skipped }) => skipped.map((what) => `${what} in ${file}`)),
  };
}

/** Archives often share a template or an icon, so a name may come twice with the same content. */
function merge<Row extends { name: string }>(
  kind: string,
  contents: FileContent[],
  rowsOf: (content: FileContent) => Row[],
): Row[] {
  const found = new Map<string, { row: Row; file: string }>();
  for (const content of contents) {
    for (const row of rowsOf(content)) {
      const earlier = found.get(foldName(row.name));
      if (!earlier) {
        found.set(foldName(row.name), { row, file: content.file });
      } else if (!isDeepStrictEqual(earlier.row, row)) {
        const files = `${earlier.file} and ${content.file}`;
        throw new UserError(`${files} hold different versions of the ${kind} "${row.name}"`);
      }
    }
  }
  return [...found.values()].map(({ row }) => row);
}

function missing(kind: 'template' | 'flow', problems: Problem[]): string[] {
  const names = new Map<string, string>();
  for (const problem of problems) {
    if (problem.missing?.kind !== kind) continue;
    const name = localName(problem.missing.name);
    names.set(foldName(name), name);
  }
  return [...names.values()].sort();
}
