export interface Point2 {
  x: number;
  y: number;
}

/** An ear must beat an earlier one by this factor, so that rounding does not pick the diagonals of a regular grid. */
const CLEARLY_BETTER = 1.001;

/**
 * Triangulates a counter-clockwise polygon by cutting off its best ear until a triangle is left. Takes O(n²).
 * Every corner is kept, also one on a straight side: neighbouring polygons use it, and cloth would tear there.
 */
export function clipEars(points: readonly Point2[]): number[] {
  // Starting at corner 1 gives a rectangle the diagonal from 0 to 2, as modelling tools do.
  const ring = points.map((_, i) => (i + 1) % points.length);
  const scores = ring.map((_, i) => scoreEar(points, ring, i));
  const triangles: number[] = [];
  while (ring.length > 3) {
    let best = 0;
    for (let i = 1; i < ring.length; i++) if (scores[i] > CLEARLY_BETTER * scores[best]) best = i;
    triangles.push(around(ring, best - 1), ring[best], around(ring, best + 1));
    ring.splice(best, 1);
    scores.splice(best, 1);
    if (ring.length === 3) break;
    for (const i of [(best + ring.length - 1) % ring.length, best % ring.length]) scores[i] = scoreEar(points, ring, i);
  }
  triangles.push(ring[2], ring[0], ring[1]);
  return triangles;
}

const around = (ring: readonly number[], i: number): number => ring[(i + ring.length) % ring.length];

/**
 * Zero if the corner is no ear. Otherwise the ear's height over its longest side, or, if smaller, the distance from
 * its cut to the nearest other corner over the cut's length: a cut that grazes a corner leaves a sliver behind.
 */
function scoreEar(points: readonly Point2[], ring: readonly number[], i: number): number {
  const a = points[around(ring, i - 1)];
  const b = points[ring[i]];
  const c = points[around(ring, i + 1)];
  const cutSquared = distanceSquared(a, c);
  let score = doubleArea(a, b, c) / Math.max(cutSquared, distanceSquared(a, b), distanceSquared(b, c));
  if (!(score > 0)) return 0;
  for (const corner of ring) {
    const p = points[corner];
    // This also passes over the twin corners of a bridge to a hole.
    if (coincide(p, a) || coincide(p, b) || coincide(p, c)) continue;
    if (doubleArea(a, b, p) >= 0 && doubleArea(b, c, p) >= 0 && doubleArea(c, a, p) >= 0) return 0;
    const along = ((p.x - a.x) * (c.x - a.x) + (p.y - a.y) * (c.y - a.y)) / cutSquared;
    if (along > 0 && along < 1) score = Math.min(score, Math.abs(doubleArea(a, c, p)) / cutSquared);
  }
  return score;
}

const doubleArea = (a: Point2, b: Point2, c: Point2): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
const distanceSquared = (a: Point2, b: Point2): number => (a.x - b.x) ** 2 + (a.y - b.y) ** 2;
const coincide = (a: Point2, b: Point2): boolean => a.x === b.x && a.y === b.y;
