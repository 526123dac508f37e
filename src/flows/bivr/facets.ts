// Neither format can say all that the other does, so each carries a remainder for the other: a
// definition under the key `brekeke`, an archive under `ivrd`. A remainder is used only while it
// still agrees with the value beside it, so an edit on either side wins.
import { isDeepStrictEqual } from 'node:util';
import {
  isObject,
  objectOf,
  omit,
  pick,
  plain,
  someList,
  someObject,
  someText,
  textOf,
  type Json,
} from './json.js';

/** Some keys of ivrd's and some of Brekeke's that say the same thing, and so change together. */
export interface Facet {
  ours: string[];
  theirs: [string, ...string[]];
  read(theirs: Json): Json;
  write(ours: Json): Json;
  /** A further test of whether Brekeke's kept values still hold. */
  accepts?(theirs: Json): boolean;
}

export function field(
  ours: string,
  theirs: string,
  read: (value: unknown) => unknown = someText,
  write: (value: unknown) => unknown = textOf,
): Facet {
  return {
    ours: [ours],
    theirs: [theirs],
    read: (object) => ({ [ours]: read(object[theirs]) }),
    write: (object) => ({ [theirs]: write(object[ours]) }),
  };
}

/** A key that Brekeke expects and an ivrd definition does not have. */
export function constant(theirs: string, value: unknown): Facet {
  return { ours: [], theirs: [theirs], read: () => ({}), write: () => ({ [theirs]: value }) };
}

export function fromBrekeke(theirs: Json, facets: Facet[]): Json {
  const remainder = objectOf(theirs.ivrd);
  const ours: Json = {};
  const kept = omit(theirs, ['ivrd', ...facets.flatMap((facet) => facet.theirs)]);
  const absent: string[] = [];

  for (const facet of facets) {
    const found = pick(theirs, facet.theirs);
    const { original, written } = objectOf(remainder[facet.theirs[0]]);
    if (isObject(original) && isDeepStrictEqual(written, found)) {
      Object.assign(ours, pick(original, facet.ours));
      continue;
    }
    const values = plain(facet.read(found));
    Object.assign(ours, values);
    if (!isDeepStrictEqual(plain(facet.write(values)), found)) {
      Object.assign(kept, found);
      absent.push(...facet.theirs.filter((key) => !(key in found)));
    }
  }
  const others = omit(objectOf(remainder.kept), ourKeys(facets));
  const brekeke = someObject(plain({ kept: someObject(kept), absent: someList(absent) }));
  return { ...ours, ...others, ...(brekeke && { brekeke }) };
}

export function toBrekeke(ours: Json, facets: Facet[]): Json {
  const theirs: Json = {};
  const remainder: Json = {};
  for (const facet of facets) {
    const original = plain(pick(ours, facet.ours));
    const kept = keptValues(objectOf(ours.brekeke), facet);
    const written = kept && says(facet, kept, original) ? kept : plain(facet.write(original));
    Object.assign(theirs, written);
    if (!says(facet, written, original)) remainder[facet.theirs[0]] = { original, written };
  }
  const theirKeys = ['ivrd', ...facets.flatMap((facet) => facet.theirs)];
  const others = omit(objectOf(objectOf(ours.brekeke).kept), theirKeys);
  const ivrd = someObject(plain({ ...remainder, kept: someObject(omit(ours, ourKeys(facets))) }));
  return { ...theirs, ...others, ...(ivrd && { ivrd }) };
}

function ourKeys(facets: Facet[]): string[] {
  return ['brekeke', ...facets.flatMap((facet) => facet.ours)];
}

function says(facet: Facet, theirs: Json, ours: Json): boolean {
  return isDeepStrictEqual(plain(facet.read(theirs)), ours);
}

function keptValues({ kept, absent }: Json, facet: Facet): Json | undefined {
  const values = pick(objectOf(kept), facet.theirs);
  const isRecorded = (key: string): boolean => {
    return key in values || (Array.isArray(absent) && absent.includes(key));
  };
  return facet.theirs.every(isRecorded) && (facet.accepts?.(values) ?? true) ? values : undefined;
}
