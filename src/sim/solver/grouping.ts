import { type Bounds, widthOf } from '../../geometry/bounds.ts';

/** Past this many islands, their fixed costs outweigh their independence, and the nearest are joined. */
const MAX_ISLANDS = 8;

const gapBetween = (a: Bounds, b: Bounds): number =>
  Math.max(...[0, 1, 2].map((axis) => Math.max(a.min[axis] - b.max[axis], b.min[axis] - a.max[axis])));

/**
 * Joins the islands whose bodies are closer than `reach` times the sum of their widths, plus `clearance`.
 * `extents` has the moving bodies. Islands never part again. Returns the first body of each body's island.
 */
export function joinIslands(
  islandOf: readonly number[],
  extents: ReadonlyMap<number, Bounds>,
  reach: number,
  clearance: number,
): number[] {
  const joined = [...islandOf];
  const islandCount = (): number => new Set(Array.from(extents.keys(), (body) => joined[body])).size;
  for (let widths = reach; islandCount() > 1; widths *= 2) {
    for (const [body, extent] of extents)
      for (const [other, otherExtent] of extents) {
        if (joined[body] >= joined[other]) continue;
        if (gapBetween(extent, otherExtent) > clearance + widths * (widthOf(extent) + widthOf(otherExtent))) continue;
        const absorbed = joined[other];
        for (let each = 0; each < joined.length; each++) if (joined[each] === absorbed) joined[each] = joined[body];
      }
    if (islandCount() <= MAX_ISLANDS) break;
  }
  return joined;
}
