export const PCMU = 0;
export const SAMPLES_PER_MS = 8;
export const PACKET_MS = 20;
/** In the order of their RFC 2833 event codes. */
export const KEYS = '0123456789*#ABCD';

export interface RtpPacket {
  marker: boolean;
  type: number;
  sequence: number;
  timestamp: number;
  source: number;
  payload: Uint8Array;
}

const HEADER_BYTES = 12;
const VERSION_2 = 0x80;
const MARKER = 0x80;

export function encodeRtp(packet: RtpPacket): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt8(VERSION_2, 0);
  header.writeUInt8(packet.type | (packet.marker ? MARKER : 0), 1);
  header.writeUInt16BE(packet.sequence & 0xffff, 2);
  header.writeUInt32BE(packet.timestamp >>> 0, 4);
  header.writeUInt32BE(packet.source, 8);
  return Buffer.concat([header, packet.payload]);
}

/** Reads the plain header, which is all that a switch sends when no extension was agreed. */
export function decodeRtp(bytes: Buffer): RtpPacket | undefined {
  if (bytes.length <= HEADER_BYTES || bytes.readUInt8(0) !== VERSION_2) return undefined;
  return {
    marker: (bytes.readUInt8(1) & MARKER) !== 0,
    type: bytes.readUInt8(1) & ~MARKER,
    sequence: bytes.readUInt16BE(2),
    timestamp: bytes.readUInt32BE(4),
    source: bytes.readUInt32BE(8),
    payload: bytes.subarray(HEADER_BYTES),
  };
}

export function encodeKey(key: string, heldMs: number, released: boolean): Buffer {
  const volume = 10;
  const payload = Buffer.from([KEYS.indexOf(key), volume | (released ? 0x80 : 0), 0, 0]);
  payload.writeUInt16BE(Math.min(heldMs * SAMPLES_PER_MS, 0xffff), 2);
  return payload;
}
