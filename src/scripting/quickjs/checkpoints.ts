import {
  encodeConstant,
  encodeNumber,
  FUNCTION_TYPE,
  I32,
  KIND,
  NO_RESULT,
  SECTION,
  withLength,
  type Sections,
} from './encoding.js';
import { loopStarts, OP } from './instructions.js';

const MUTABLE = 1;

/**
 * QuickJS asks whether to stop only between a script's statements, so one built-in could run for
 * days. This makes each loop of its C code count down, and at zero call the table's function at
 * `slot`, which returns the next count or throws.
 */
export function addCheckpoints(sections: Sections, slot: number): void {
  const type = sections.append(SECTION.type, [FUNCTION_TYPE, 0, 1, I32]);
  const counter = sections.append(SECTION.global, [I32, MUTABLE, OP.i32Const, 1, OP.end]);
  const checkpoint = encodeCheckpoint(counter, type, slot);

  const code = sections.read(SECTION.code);
  const bodies = code.list(() => code.block());
  // The largest is the interpreter, which asks by itself and would be slowed.
  const largest = Math.max(...bodies.map(({ length }) => length));
  // The exported ones include malloc and free, whose heap all runtimes share.
  const exported = exportedBodies(sections);
  const changed = bodies.map((body, index) => {
    const isSpared = body.length === largest || exported.has(index);
    return withLength(isSpared ? body : insertInLoops(body, checkpoint));
  });
  const count = Buffer.from(encodeNumber(bodies.length));
  sections.replace(SECTION.code, Buffer.concat([count, ...changed]));
}

function encodeCheckpoint(counter: number, type: number, slot: number): Uint8Array {
  const get = [OP.globalGet, ...encodeNumber(counter)];
  const set = [OP.globalSet, ...encodeNumber(counter)];
  const countDown = [...get, OP.i32Const, 1, OP.i32Subtract, ...set];
  const askHost = [OP.i32Const, ...encodeConstant(slot), OP.callIndirect, ...encodeNumber(type), 0];
  // Not a test for zero: after a throw the count has not been renewed, and goes below it.
  const ifSpent = [...get, OP.i32Const, 1, OP.i32IsLess, OP.if, NO_RESULT];
  return Uint8Array.from([...countDown, ...ifSpent, ...askHost, ...set, OP.end]);
}

function insertInLoops(body: Uint8Array, checkpoint: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let copied = 0;
  for (const start of loopStarts(body)) {
    pieces.push(body.subarray(copied, start), checkpoint);
    copied = start;
  }
  return Buffer.concat([...pieces, body.subarray(copied)]);
}

function exportedBodies(sections: Sections): Set<number> {
  const firstWithBody = countImportedFunctions(sections);
  const reader = sections.read(SECTION.export);
  const entries = reader.list(() => {
    return { name: reader.block(), kind: reader.byte(), index: reader.number() };
  });
  const functions = entries.filter(({ kind }) => kind === KIND.function);
  return new Set(functions.map(({ index }) => index - firstWithBody));
}

function countImportedFunctions(sections: Sections): number {
  const reader = sections.read(SECTION.import);
  const kinds = reader.list(() => {
    // The names of the module and of the import.
    reader.block();
    reader.block();
    const kind = reader.byte();
    if (kind === KIND.function) reader.number();
    // A memory has a flag, a minimum, and a maximum if that flag is 1.
    else if (kind === KIND.memory) reader.skipNumbers(1 + reader.number());
    else throw new Error('this build of QuickJS has an unknown kind of import');
    return kind;
  });
  return kinds.filter((kind) => kind === KIND.function).length;
}
