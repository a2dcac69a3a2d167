import { length, vectorBetween } from '../../scene/vector.ts';
import { isLoop, startingAt } from './borders.ts';

/** So many threads, evenly spread, tell one way of sewing from another. */
const THREADS = 16;
/**
 * Borders that lie in one line have threads of the same length either way. Panels that face the same way wind against
 * each other along their seam, so the other way must be shorter by this factor.
 */
const AGAINST_WINDING = 1.02;

/**
 * The path `b` in the order that gives the shortest threads to `a`, since threads that cross are longer. A loop may
 * also begin elsewhere. Both come in the direction in which their triangles wind.
 */
export function untwisted(a: readonly number[], b: readonly number[], positions: Float32Array): number[] {
  const shares = Array.from({ length: THREADS + 1 }, (_, thread) => thread / THREADS);
  const placeIn = (path: readonly number[], share: number): number => Math.round(share * (path.length - 1));
  const starts = isLoop(b) ? b.length - 1 : 1;
  let best = { cost: Infinity, path: b, start: 0 };
  for (const path of [b.toReversed(), b]) {
    for (let start = 0; start < starts; start++) {
      const sum = shares.reduce((total, share) => {
        const place = placeIn(path, share) + start;
        const end = path[isLoop(b) ? place % starts : place];
        return total + length(vectorBetween(positions, a[placeIn(a, share)], end));
      }, 0);
      const cost = path === b ? AGAINST_WINDING * sum : sum;
      if (cost < best.cost) best = { cost, path, start };
    }
  }
  return startingAt(best.path, best.start);
}
