/** The little of WebAssembly's binary format that the engine needs to reach QuickJS's allocator. */

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { type: 1, import: 2, table: 4, export: 7 };
const KIND = { function: 0, table: 1, global: 3 };
const FUNCTION_TYPE = 0x60;
const FUNCTION_REFERENCE = 0x70;
const NO_MAXIMUM = 0;
const I32 = 0x7f;

export interface Signature {
  name: string;
  parameters: number;
  results: number;
}

function encodeNumber(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...encodeNumber(value >>> 7)];
}

function readNumber(bytes: Uint8Array, start: number): { value: number; end: number } {
  const byte = bytes[start] ?? 0;
  if (byte < 0x80) return { value: byte, end: start + 1 };
  const rest = readNumber(bytes, start + 1);
  return { value: (byte & 0x7f) + rest.value * 0x80, end: rest.end };
}

function encodeList(items: number[][]): number[] {
  return [...encodeNumber(items.length), ...items.flat()];
}

function encodeName(name: string): number[] {
  return [name.length, ...Buffer.from(name)];
}

function encodeSection(id: number, content: ArrayLike<number>): Buffer {
  return Buffer.concat([
    Buffer.from([id, ...encodeNumber(content.length)]),
    Uint8Array.from(content),
  ]);
}

function growableTable(section: Uint8Array): number[] {
  const size = readNumber(section, 3).value;
  return encodeList([[FUNCTION_REFERENCE, NO_MAXIMUM, ...encodeNumber(size)]]);
}

function withMoreExports(section: Uint8Array): number[] {
  const count = readNumber(section, 0);
  return [
    ...encodeNumber(count.value + 2),
    ...section.subarray(count.end),
    ...[...encodeName('table'), KIND.table, 0],
    ...[...encodeName('stackPointer'), KIND.global, 0],
  ];
}

/** Makes a module export its function `table`, now growable, and its `stackPointer`. */
export function exposeInternals(module: Uint8Array): Uint8Array<ArrayBuffer> {
  const parts: Uint8Array[] = [Buffer.from(HEADER)];
  let start = HEADER.length;
  while (start < module.length) {
    const id = module[start];
    const size = readNumber(module, start + 1);
    const end = size.end + size.value;
    const content = module.subarray(size.end, end);
    if (id === SECTION.table) parts.push(encodeSection(id, growableTable(content)));
    else if (id === SECTION.export) parts.push(encodeSection(id, withMoreExports(content)));
    else parts.push(module.subarray(start, end));
    start = end;
  }
  return Buffer.concat(parts);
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
