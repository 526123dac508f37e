import { describeLimit } from '../../common/limits.js';
import { checkSyntax } from '../../scripting/check.js';
import { inspectScript } from '../../scripting/inspect/index.js';
import type { StoredNote } from '../../store/definitions.js';
import { IVR_METHODS } from '../script-methods.js';
import type { Spot } from './checker.js';

// Completion offers only one spelling of dropcall.
const IVR_NAMES = [
  ...Object.keys(IVR_METHODS).map((signature) => signature.split('(')[0]),
  'dropCall',
];

// Thousands of extensions may share one note.
const functionsByNote = new WeakMap<StoredNote, string[] | undefined>();

function functionsOf(note: StoredNote): string[] | undefined {
  if (!functionsByNote.has(note)) {
    const syntax = checkSyntax(note.name, note.source, 'note');
    functionsByNote.set(note, syntax.ok ? syntax.functions : undefined);
  }
  return functionsByNote.get(note);
}

/** That a note exists and has a function. */
export function checkNoteCall(name: string, functionName: string | undefined, spot: Spot): void {
  const { definitions, tenant } = spot.catalogue;
  const note = definitions.note(tenant, name);
  if (!note) return spot.missing('note', name);
  // A syntax error is reported at the note itself.
  const functions = functionsOf(note);
  if (!functions || functionName === undefined || functions.includes(functionName)) return;
  const others = functions.length > 0 ? `; it has ${functions.join(', ')}` : '';
  const message = `the note "${note.name}" has no function "${functionName}"${others}`;
  spot.report('error', message, { kind: 'note', name });
}

export function checkScript(source: string, kind: 'note' | 'body', spot: Spot): void {
  const { limits } = spot.catalogue;
  if (Buffer.byteLength(source) > limits.noteBytes) {
    return spot.error(`it is too large: ${describeLimit(limits, 'noteBytes')}`);
  }
  const { findings, references, ivrMethods } = inspectScript('', source, kind);
  for (const { severity, line, message } of findings) {
    spot.within(`line ${line}`).report(severity, message);
  }
  for (const { method, line } of ivrMethods) {
    if (IVR_NAMES.includes(method) || method in Object.prototype) continue;
    spot.within(`line ${line}`).warn(`ivr has no method ${method}`);
  }
  for (const reference of references) {
    const line = spot.within(`line ${reference.line}`);
    if (reference.kind === 'playlist') line.plays(reference.playlist);
    if (reference.kind === 'flow') line.needsFlow(reference.flow);
    if (reference.kind === 'note') checkNoteCall(reference.note, reference.functionName, line);
  }
}
