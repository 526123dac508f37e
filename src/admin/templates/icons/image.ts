import { disableTypes, imageSize, types } from 'image-size';
import sax from 'sax';
import { UserError } from '../../../common/errors.js';
import { MOST_PIXELS_A_SIDE } from './bounds.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

const BITMAP_TYPES: Record<string, string | undefined> = {
  png: 'image/png',
  jpg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  bmp: 'image/bmp',
};

// No upload should reach the readers of formats that are refused anyway.
disableTypes(types.filter((type) => !BITMAP_TYPES[type]));

interface Image {
  mediaType: string;
  /** Pixels along the longer side; 0 for a drawing. */
  side: number;
}

function readBitmap(bytes: Buffer): Image | undefined {
  try {
    const { type = '', width, height } = imageSize(bytes);
    const mediaType = BITMAP_TYPES[type];
    const hasPixels = width > 0 && height > 0;
    return mediaType && hasPixels ? { mediaType, side: Math.max(width, height) } : undefined;
  } catch {
    return undefined;
  }
}

/** A browser draws only well-formed XML whose root is in SVG's namespace. */
function readSvg(bytes: Buffer): Image | undefined {
  let root: sax.QualifiedTag | undefined;
  const parser = sax.parser(true, { xmlns: true });
  parser.onopentag = (tag) => (root ??= tag as sax.QualifiedTag);
  parser.onerror = (error) => {
    throw error;
  };
  try {
    parser.write(bytes.toString()).close();
  } catch {
    return undefined;
  }
  const isSvg = root?.local === 'svg' && root.uri === SVG_NAMESPACE;
  return isSvg ? { mediaType: 'image/svg+xml', side: 0 } : undefined;
}

/** By the content alone. Nothing if it is no image. */
export function readImage(bytes: Buffer): Image | undefined {
  return readBitmap(bytes) ?? readSvg(bytes);
}

export function refuseUnfit(name: string, bytes: Buffer): void {
  const image = readImage(bytes);
  if (!image) throw new UserError(`${name} is not a PNG, JPEG, GIF, WebP, BMP or SVG image.`);
  if (image.side > MOST_PIXELS_A_SIDE) {
    throw new UserError(
      `${name} is too large: an icon has at most ${MOST_PIXELS_A_SIDE} pixels a side.`,
    );
  }
}
