import { isDeepStrictEqual } from 'node:util';

/** What a definition says, however it is indented or ordered. A broken one stays text. */
export function valueOfJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}

export function isSameJson(one: string, other: string): boolean {
  return isDeepStrictEqual(valueOfJson(one), valueOfJson(other));
}
