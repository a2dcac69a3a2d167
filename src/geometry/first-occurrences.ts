/**
 * For each item, the first item with the same key, which may be itself. A key is three vertex numbers.
 * Items are chained by the first of these, so with bounded valence this takes linear time and no hashing.
 */
export function firstOccurrences(keys: Uint32Array): Uint32Array {
  const count = keys.length / 3;
  let largest = 0;
  for (let item = 0; item < count; item++) largest = Math.max(largest, keys[3 * item]);
  const head = new Int32Array(largest + 1).fill(-1);
  const next = new Int32Array(count);
  const first = new Uint32Array(count);
  for (let item = 0; item < count; item++) {
    const key = 3 * item;
    let other = head[keys[key]];
    while (other >= 0 && (keys[3 * other + 1] !== keys[key + 1] || keys[3 * other + 2] !== keys[key + 2]))
      other = next[other];
    first[item] = other < 0 ? item : other;
    if (other < 0) {
      next[item] = head[keys[key]];
      head[keys[key]] = item;
    }
  }
  return first;
}

/** Writes the key of an edge or a triangle, which is the same for any order of its vertices. */
export function setKey(keys: Uint32Array, item: number, a: number, b: number, c?: number): void {
  const lowest = Math.min(a, b, c ?? a);
  const highest = Math.max(a, b, c ?? a);
  keys[3 * item] = lowest;
  keys[3 * item + 1] = highest;
  keys[3 * item + 2] = c === undefined ? 0 : a + b + c - lowest - highest;
}
