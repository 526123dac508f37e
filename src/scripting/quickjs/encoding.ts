/** The little of WebAssembly's binary format that the engine needs to alter QuickJS. */

export const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
export const SECTION = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  global: 6,
  export: 7,
  code: 10,
};
export const KIND = { function: 0, table: 1, memory: 2, global: 3 };
export const FUNCTION_TYPE = 0x60;
export const I32 = 0x7f;
export const NO_MAXIMUM = 0;
export const NO_RESULT = 0x40;

export function encodeNumber(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...encodeNumber(value >>> 7)];
}

/** A constant that is not negative. Its last byte's top bit would be read as a sign. */
export function encodeConstant(value: number): number[] {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...encodeConstant(value >>> 7)];
}

export function encodeList(items: number[][]): number[] {
  return [...encodeNumber(items.length), ...items.flat()];
}

export function encodeName(name: string): number[] {
  return [name.length, ...Buffer.from(name)];
}

export function withLength(content: Uint8Array): Buffer {
  return Buffer.concat([Buffer.from(encodeNumber(content.length)), content]);
}

export function encodeSection(id: number, content: Uint8Array | number[]): Buffer {
  return Buffer.concat([Buffer.from([id]), withLength(Buffer.from(content))]);
}

export class ByteReader {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.at++] ?? 0;
  }

  number(): number {
    const byte = this.byte();
    return byte < 0x80 ? byte : (byte & 0x7f) + this.number() * 0x80;
  }

  skipNumbers(count: number): void {
    for (let left = count; left > 0; left--) this.number();
  }

  /** Bytes that have their length in front. */
  block(): Uint8Array {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  list<Item>(readItem: () => Item): Item[] {
    return Array.from({ length: this.number() }, readItem);
  }
}

/** A module's sections, which can be replaced or added to. */
export class Sections {
  private readonly contents = new Map<number, Uint8Array>();

  constructor(module: Uint8Array) {
    const reader = new ByteReader(module.subarray(HEADER.length));
    while (!reader.isDone) this.contents.set(reader.byte(), reader.block());
  }

  read(id: number): ByteReader {
    return new ByteReader(this.contents.get(id) ?? new Uint8Array());
  }

  replace(id: number, content: Uint8Array | number[]): void {
    this.contents.set(id, Buffer.from(content));
  }

  /** Returns the new entry's place in its section. */
  append(id: number, entry: number[]): number {
    const reader = this.read(id);
    const count = reader.number();
    this.replace(id, [...encodeNumber(count + 1), ...reader.bytes.subarray(reader.at), ...entry]);
    return count;
  }

  encode(): Uint8Array<ArrayBuffer> {
    const sections = [...this.contents].map(([id, content]) => encodeSection(id, content));
    return Buffer.concat([Buffer.from(HEADER), ...sections]);
  }
}
