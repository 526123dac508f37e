import { ByteReader } from './encoding.js';

export const OP = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  branch: 0x0c,
  branchIf: 0x0d,
  branchTable: 0x0e,
  callIndirect: 0x11,
  localGet: 0x20,
  localSet: 0x21,
  globalGet: 0x23,
  globalSet: 0x24,
  i64Load: 0x29,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  i32IsLess: 0x48,
  i32IsAtLeast: 0x4f,
  i64Differs: 0x52,
  i32Add: 0x6a,
  i32Subtract: 0x6b,
  i64Or: 0x84,
  i64Xor: 0x85,
  extended: 0xfc,
};

/** How many numbers follow each opcode. Any other is unknown here, or is a case of its own. */
const OPERANDS = new Int8Array(256).fill(-1);
const RANGES: [first: number, last: number, operands: number][] = [
  [0x00, 0x01, 0], // unreachable, nop
  [0x02, 0x04, 1], // block, loop, if
  [0x05, 0x05, 0], // else
  [0x0b, 0x0b, 0], // end
  [0x0c, 0x0d, 1], // branches
  [0x0f, 0x0f, 0], // return
  [0x10, 0x10, 1], // call
  [0x11, 0x11, 2], // call_indirect
  [0x1a, 0x1b, 0], // drop, select
  [0x20, 0x24, 1], // locals and globals
  [0x28, 0x3e, 2], // loads and stores
  [0x3f, 0x42, 1], // the memory's size, whole constants
  [0x45, 0xc4, 0], // arithmetic
];
for (const [first, last, operands] of RANGES) OPERANDS.fill(operands, first, last + 1);

/** Eight conversions, then memory.init, data.drop, memory.copy and memory.fill. */
const EXTENDED_OPERANDS = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1];

function skipOperands(reader: ByteReader, opcode: number): void {
  if (opcode === OP.f32Const) reader.at += 4;
  else if (opcode === OP.f64Const) reader.at += 8;
  else if (opcode === OP.branchTable) reader.skipNumbers(reader.number() + 1);
  else {
    const count = opcode === OP.extended ? EXTENDED_OPERANDS[reader.number()] : OPERANDS[opcode];
    if (count === undefined || count < 0) {
      throw new Error(`this build of QuickJS has the unknown instruction ${opcode}`);
    }
    reader.skipNumbers(count);
  }
}

/** The places in a function's body where a round of a loop begins. */
export function loopStarts(body: Uint8Array): number[] {
  const reader = new ByteReader(body);
  // Local variables are declared in pairs of a count and a type.
  reader.skipNumbers(2 * reader.number());
  const starts: number[] = [];
  while (!reader.isDone) {
    const opcode = reader.byte();
    skipOperands(reader, opcode);
    if (opcode === OP.loop) starts.push(reader.at);
  }
  return starts;
}
