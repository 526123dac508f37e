import { UserError } from '../../common/errors.js';
import { parseCallTests } from '../format/call-test.js';
import type { Theatre } from '../rehearsal/theatre.js';
import { runTest } from '../run/run-test.js';
import { writeTest, type FinishedCall, type Manner } from './write-test.js';

export interface SavedTest {
  yaml: string;
  passes: boolean;
  /** What its owner should know before keeping it. */
  notes: string[];
}

/** The plainest comes first. */
const STYLES = [
  { timed: false, loose: false },
  { timed: true, loose: false },
  { timed: false, loose: true },
  { timed: true, loose: true },
];

function mannersFor({ setting }: FinishedCall): Manner[] {
  const draftChoices = setting.drafts ? [false, true] : [false];
  return [true, false].flatMap((disguised) =>
    STYLES.flatMap((style) =>
      draftChoices.map((withDrafts) => ({ ...style, disguised, withDrafts })),
    ),
  );
}

/** Undefined when the test passes. */
async function faultOf(
  theatre: Theatre,
  yaml: string,
  stop?: AbortSignal,
): Promise<string | undefined> {
  try {
    for (const test of parseCallTests('the test', yaml)) {
      const { failure } = await runTest(theatre, test, stop);
      if (failure) return `line ${failure.line}: ${failure.message}`;
    }
    return undefined;
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}

function notesOn(call: FinishedCall, manner: Manner, hid: boolean): string[] {
  const notes: string[] = [];
  if (!manner.disguised) {
    notes.push(
      'It holds real secret keys or replies, because the call goes otherwise without them.',
    );
  }
  if (hid) notes.push('Secret keys and replies are replaced by stand-ins.');
  if (call.sql.length + call.http.length > 0) {
    notes.push('It holds the data that SQL and HTTP really gave. Read it before you share it.');
  }
  if (manner.withDrafts) {
    notes.push('It holds a copy of the draft. Once that is published, delete "drafts" from it.');
  }
  if (manner.loose) notes.push('It checks no results, because they differ from call to call.');
  return notes;
}

/** Writes the call as a test in one manner after another, and keeps the first that passes. */
export async function saveCall(
  theatre: Theatre,
  call: FinishedCall,
  stop?: AbortSignal,
): Promise<SavedTest> {
  const faults = new Map<string, string>();
  for (const manner of mannersFor(call)) {
    const { yaml, hid } = writeTest(call, manner);
    if (faults.has(yaml)) continue;
    const fault = await faultOf(theatre, yaml, stop);
    if (!fault) return { yaml, passes: true, notes: notesOn(call, manner, hid) };
    faults.set(yaml, fault);
  }

  const withDrafts = call.setting.drafts !== undefined;
  const plainest = { timed: false, loose: false, disguised: true, withDrafts };
  const { yaml, hid } = writeTest(call, plainest);
  const warning = `The call does not go the same way twice, so the test fails at ${faults.get(yaml)}`;
  return { yaml, passes: false, notes: [warning, ...notesOn(call, plainest, hid)] };
}
