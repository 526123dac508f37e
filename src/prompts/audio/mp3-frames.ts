/** Frames that follow each other at one sample rate. */
export interface FrameRun {
  bytes: Buffer;
  rate: number;
}

interface Frame {
  length: number;
  rate: number;
}

/** In kbit/s, by the header's index. The first is "free format", which is not supported. */
const BIT_RATES = {
  layer3: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  layer2: [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  lowRates: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
/** By the header's version bits: MPEG 2.5, unused, 2 and 1. */
const SAMPLE_RATES = [[11025, 12000, 8000], [], [22050, 24000, 16000], [44100, 48000, 32000]];
const MPEG_1 = 3;
const LAYER_3 = 1;
const LAYER_2 = 2;
const ID3_HEADER_BYTES = 10;
const FRAMES_PER_RUN = 16;
/** A few bytes of anything can look like one frame, but hardly like this many in a row. */
const FRAMES_TO_TRUST = 3;
const SEARCH_STEP_BYTES = 64 * 1024;

export function hasId3Tag(bytes: Buffer): boolean {
  const isVersion2 = (bytes[3] ?? 0) <= 4 && bytes[4] === 0;
  return bytes.length >= ID3_HEADER_BYTES && bytes.toString('latin1', 0, 3) === 'ID3' && isVersion2;
}

/**
 * The audio without the tags, padding and damage around it. Given those, the decoder prints
 * errors and makes noise of them. Yields undefined now and then during a long search.
 */
export function* frameRuns(bytes: Buffer): Generator<FrameRun | undefined> {
  let offset = id3Length(bytes);
  let inStep = false;
  while (offset < bytes.length) {
    const frames = framesAt(bytes, offset);
    const length = frames.reduce((sum, frame) => sum + frame.length, 0);
    const [first] = frames;
    if (first && (inStep || frames.length >= FRAMES_TO_TRUST)) {
      yield { bytes: bytes.subarray(offset, offset + length), rate: first.rate };
      offset += length;
      inStep = true;
    } else {
      inStep = false;
      if (++offset % SEARCH_STEP_BYTES === 0) yield undefined;
    }
  }
}

function id3Length(bytes: Buffer): number {
  if (!hasId3Tag(bytes)) return 0;
  // The size has seven bits in each byte.
  const size = bytes.subarray(6, ID3_HEADER_BYTES).reduce((sum, byte) => sum * 128 + byte, 0);
  return ID3_HEADER_BYTES + size;
}

function framesAt(bytes: Buffer, start: number): Frame[] {
  const frames: Frame[] = [];
  let offset = start;
  while (frames.length < FRAMES_PER_RUN) {
    const frame = frameAt(bytes, offset);
    if (!frame || frame.rate !== (frames[0] ?? frame).rate) break;
    frames.push(frame);
    offset += frame.length;
  }
  return frames;
}

function frameAt(bytes: Buffer, offset: number): Frame | undefined {
  if (bytes[offset] !== 0xff || offset + 4 > bytes.length) return undefined;
  const header = bytes.readUInt32BE(offset);
  const field = (shift: number, bits: number): number => (header >>> shift) & (2 ** bits - 1);
  const version = field(19, 2);
  const layer = field(17, 2);
  if (field(21, 3) !== 0b111 || (layer !== LAYER_3 && layer !== LAYER_2)) return undefined;

  const mpeg1BitRates = layer === LAYER_3 ? BIT_RATES.layer3 : BIT_RATES.layer2;
  const kilobits = (version === MPEG_1 ? mpeg1BitRates : BIT_RATES.lowRates)[field(12, 4)];
  const rate = SAMPLE_RATES[version]?.[field(10, 2)];
  if (!kilobits || !rate) return undefined;

  const samples = layer === LAYER_3 && version !== MPEG_1 ? 576 : 1152;
  const padding = field(9, 1);
  const length = Math.floor((samples * kilobits * 1000) / (8 * rate)) + padding;
  return offset + length <= bytes.length ? { length, rate } : undefined;
}
