import { addCheckpoints } from './checkpoints.js';
import {
  encodeList,
  encodeName,
  encodeNumber,
  encodeSection,
  FUNCTION_TYPE,
  HEADER,
  I32,
  KIND,
  NO_MAXIMUM,
  SECTION,
  Sections,
} from './encoding.js';

const FUNCTION_REFERENCE = 0x70;

export interface Signature {
  name: string;
  parameters: number;
  results: number;
}

/**
 * Makes a module export its function `table`, now growable, its `memory` and its `stackPointer`.
 * Its loops get checkpoints, which call the first function that is added to that table.
 */
export function exposeInternals(module: Uint8Array): Uint8Array<ArrayBuffer> {
  const sections = new Sections(module);
  const table = sections.read(SECTION.table);
  // The number of tables, and the first one's type and flags.
  table.skipNumbers(3);
  const size = table.number();

  addCheckpoints(sections, size);
  const growable = [FUNCTION_REFERENCE, NO_MAXIMUM, ...encodeNumber(size)];
  sections.replace(SECTION.table, encodeList([growable]));
  sections.append(SECTION.export, [...encodeName('table'), KIND.table, 0]);
  sections.append(SECTION.export, [...encodeName('stackPointer'), KIND.global, 0]);
  sections.append(SECTION.export, [...encodeName('memory'), KIND.memory, 0]);
  return sections.encode();
}

/** A module that exports what it imports from `host`: a table takes no plain JavaScript function. */
export function relayModule(signatures: Signature[]): Uint8Array<ArrayBuffer> {
  const integers = (count: number): number[] => encodeList(Array<number[]>(count).fill([I32]));
  const types = signatures.map(({ parameters, results }) => [
    FUNCTION_TYPE,
    ...integers(parameters),
    ...integers(results),
  ]);
  const exports = signatures.map(({ name }, index) => [...encodeName(name), KIND.function, index]);
  const imports = exports.map((entry) => [...encodeName('host'), ...entry]);
  return Buffer.concat([
    Buffer.from(HEADER),
    encodeSection(SECTION.type, encodeList(types)),
    encodeSection(SECTION.import, encodeList(imports)),
    encodeSection(SECTION.export, encodeList(exports)),
  ]);
}
