import { foldName } from '../../common/tenant.js';
import { localName } from '../names.js';
import { constant, type Facet } from './facets.js';
import { textOf } from './json.js';

/** The name of the row for what Brekeke calls `name`; empty if it has none. */
export function rowName(name: unknown): string {
  return localName(textOf(name).trim()).trim().normalize('NFC');
}

/** Brekeke's spelling of the name is kept until the row is renamed. */
export function nameFacet(key: string, name: string): Facet {
  return {
    ...constant(key, name),
    accepts: (theirs) => ['', foldName(name)].includes(foldName(rowName(theirs[key]))),
  };
}

export function encodeFileName(name: string): string {
  const encoded = [...Buffer.from(name)].map((byte) => {
    const character = String.fromCharCode(byte);
    if (/[a-z0-9_]/.test(character)) return character;
    return `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  });
  return encoded.join('');
}

export function decodeFileName(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    // Named by hand, with a plain % in it.
    return encoded;
  }
}
