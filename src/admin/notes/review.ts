import { z } from 'zod';
import { DEFAULT_TENANT, foldName } from '../../common/tenant.js';
import { checkDefinitions } from '../../flows/check/index.js';
import { checkSyntax } from '../../scripting/check.js';
import type { Definitions, Extension, Owned, StoredNote } from '../../store/definitions.js';
import type { AdminContext } from '../context.js';

export const noteReview = z.object({
  problems: z.array(
    z.object({
      severity: z.enum(['error', 'warning']),
      line: z.number().nullable(),
      message: z.string(),
    }),
  ),
  functions: z.array(z.string()),
});

export type NoteReview = z.output<typeof noteReview>;

/** The tenant's extensions that run a note. */
export function usersOf(definitions: Definitions, tenant: string, name: string): Extension[] {
  return definitions.allExtensions().filter((extension) => {
    const runsIt = extension.type === 'script' && foldName(extension.note ?? '') === foldName(name);
    return runsIt && foldName(extension.tenant) === tenant;
  });
}

/** The snapshot as it would be with the note saved. Unlike a copy, this is cheap at every key. */
function withNote(base: Definitions, note: Owned<StoredNote>): Definitions {
  const changed = Object.create(base) as Definitions;
  changed.note = (tenant, name) => {
    const isSeen = [DEFAULT_TENANT, foldName(tenant)].includes(note.tenant);
    return isSeen && foldName(name) === foldName(note.name) ? note : base.note(tenant, name);
  };
  return changed;
}

/** What is wrong with a note, including any function that an extension would miss in it. */
export async function reviewNote(
  { store, limits, prompts }: AdminContext,
  note: Owned<StoredNote>,
): Promise<NoteReview> {
  const definitions = withNote(store.definitions, note);
  const users = usersOf(definitions, note.tenant, note.name);
  const extensions = [...new Map(users.map((user) => [user.functionName, user])).values()];
  const own = await checkDefinitions(definitions, { notes: [note] }, { limits, prompts });
  const caused = await checkDefinitions(definitions, { extensions }, { limits });

  const problems = own.map(({ severity, place, message }) => {
    const [, line] = /, line (\d+)$/.exec(place) ?? [];
    return { severity, line: line ? Number(line) : null, message };
  });
  for (const { severity, place, message, missing } of caused) {
    if (missing) problems.push({ severity, line: null, message: `${place}: ${message}` });
  }

  const fits = Buffer.byteLength(note.source) <= limits.noteBytes;
  const syntax = fits ? checkSyntax(note.name, note.source, 'note') : undefined;
  return { problems, functions: syntax?.ok ? syntax.functions : [] };
}
