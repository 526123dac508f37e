import {
  encodeList,
  encodeName,
  encodeSection,
  FUNCTION_TYPE,
  HEADER,
  I32,
  KIND,
  NO_MAXIMUM,
  NO_RESULT,
  SECTION,
  withLength,
} from './encoding.js';
import { OP } from './instructions.js';

/** How much is compared in one step. */
export const STRIDE_BYTES = 16;

/**
 * Steps from `at` until a stride differs from its like at `copy`, or begins at or after `end`, and
 * returns where that is. The last stride may reach past `end`.
 */
export type SkipEqual = (at: number, end: number, copy: number) => number;

const [AT, END, COPY] = [0, 1, 2];
const WORD_ALIGNED = 2;

function encodeBody(): number[] {
  const load = (local: number, offset: number): number[] => {
    return [OP.localGet, local, OP.i64Load, WORD_ALIGNED, offset];
  };
  const difference = (offset: number): number[] => {
    return [...load(AT, offset), ...load(COPY, offset), OP.i64Xor];
  };
  const advance = (local: number): number[] => {
    return [OP.localGet, local, OP.i32Const, STRIDE_BYTES, OP.i32Add, OP.localSet, local];
  };
  const leaveIf = [OP.branchIf, 1];
  return [
    ...encodeList([]),
    ...[OP.block, NO_RESULT, OP.loop, NO_RESULT],
    ...[OP.localGet, AT, OP.localGet, END, OP.i32IsAtLeast, ...leaveIf],
    ...[...difference(0), ...difference(8), OP.i64Or, OP.i64Const, 0, OP.i64Differs, ...leaveIf],
    ...[...advance(AT), ...advance(COPY), OP.branch, 0],
    ...[OP.end, OP.end, OP.localGet, AT, OP.end],
  ];
}

const COMPARER = new WebAssembly.Module(
  Buffer.concat([
    Buffer.from(HEADER),
    encodeSection(SECTION.type, encodeList([[FUNCTION_TYPE, 3, I32, I32, I32, 1, I32]])),
    encodeSection(
      SECTION.import,
      encodeList([[...encodeName('host'), ...encodeName('memory'), KIND.memory, NO_MAXIMUM, 0]]),
    ),
    encodeSection(SECTION.function, encodeList([[0]])),
    encodeSection(SECTION.export, encodeList([[...encodeName('skipEqual'), KIND.function, 0]])),
    encodeSection(SECTION.code, encodeList([[...withLength(Buffer.from(encodeBody()))]])),
  ]),
);

/** An image is compared at nearly every turn, and JavaScript does that several times slower. */
export function comparerOf(memory: WebAssembly.Memory): SkipEqual {
  return new WebAssembly.Instance(COMPARER, { host: { memory } }).exports.skipEqual as SkipEqual;
}
