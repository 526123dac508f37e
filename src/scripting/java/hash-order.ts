const LOAD_FACTOR = 0.75;
const LARGEST_TABLE = 2 ** 30;

function hashOf(key: string | number): number {
  if (typeof key !== 'string') return key | 0;
  let hash = 0;
  for (let index = 0; index < key.length; index++) hash = (hash * 31 + key.charCodeAt(index)) | 0;
  return hash;
}

/** The positions of `keys` in the order of a HashMap that has held `most` keys at once. */
export function hashOrder(keys: (string | number)[], most: number, leastCapacity = 16): number[] {
  const needed = Math.min(Math.max(leastCapacity, most / LOAD_FACTOR, 1), LARGEST_TABLE);
  const capacity = 2 ** Math.ceil(Math.log2(needed));
  return keys
    .map(hashOf)
    .map((hash, position) => ({ position, bucket: (hash ^ (hash >>> 16)) & (capacity - 1) }))
    .sort((first, second) => first.bucket - second.bucket)
    .map(({ position }) => position);
}
