/** Many lists in two arrays: list i is `items[starts[i]]` up to `items[starts[i + 1]]`. */
export interface Lists {
  starts: Uint32Array;
  items: Uint32Array;
}

export type Emit = (list: number, item: number) => void;

/** Gathers what `produce` emits, in its order. It is called twice: to count, then to fill. */
export function collectLists(listCount: number, produce: (emit: Emit) => void): Lists {
  const starts = new Uint32Array(listCount + 1);
  produce((list) => starts[list + 1]++);
  for (let list = 0; list < listCount; list++) starts[list + 1] += starts[list];

  const items = new Uint32Array(starts[listCount]);
  const next = starts.slice();
  produce((list, item) => {
    items[next[list]++] = item;
  });
  return { starts, items };
}

/** Like `collectLists`, with each list sorted and free of repeats. */
export function collectSets(listCount: number, produce: (emit: Emit) => void): Lists {
  const { starts, items } = collectLists(listCount, produce);
  let kept = 0;
  for (let list = 0; list < listCount; list++) {
    const sorted = items.subarray(starts[list], starts[list + 1]).sort();
    starts[list] = kept;
    let previous = -1;
    for (const item of sorted) {
      if (item !== previous) items[kept++] = item;
      previous = item;
    }
  }
  starts[listCount] = kept;
  return { starts, items: items.slice(0, kept) };
}

export const listAt = ({ starts, items }: Lists, list: number): Uint32Array =>
  items.subarray(starts[list], starts[list + 1]);

/** The place in `items` of an item that the sorted list is known to hold. */
export function placeOf({ starts, items }: Lists, list: number, item: number): number {
  let low = starts[list];
  let high = starts[list + 1] - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] < item) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Visits each pair of corners of each cell in the order (0,1), (0,2) … (1,2) …, which the kernels write blocks in. */
export function forEachCornerPair(cells: Uint32Array, size: number, visit: (a: number, b: number) => void): void {
  for (let first = 0; first < cells.length; first += size)
    for (let a = 0; a < size; a++) for (let b = a + 1; b < size; b++) visit(cells[first + a], cells[first + b]);
}

export function concatenate(parts: readonly Uint32Array[]): Uint32Array {
  const whole = new Uint32Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
