import { add, scale, subtract, type Vec3, vectorAt } from '../scene/vector.ts';
import { BoxTree } from './box-tree.ts';
import { pointTriangleDistanceSquared } from './distances.ts';
import { edgeMeetsTriangle } from './edge-meets-triangle.ts';
import { nextCorner, type Surface, TriangleSoup } from './triangle-soup.ts';

export type { Surface };

/** An edge that passes through a triangle or touches it. Elements are numbered as in their own surface. */
export interface Crossing {
  edgeSurface: number;
  edge: [number, number];
  triangleSurface: number;
  triangle: number;
  /** A point where they meet, for showing. Unlike the crossing itself, it is subject to rounding. */
  place: Vec3;
}

/**
 * Every edge and triangle that have a point in common, within and between surfaces, decided in exact arithmetic.
 * Only pairs that share a vertex, and pairs of fixed surfaces, are skipped.
 * All are counted, and the first `maxListed` are described.
 */
export function findCrossings(
  surfaces: readonly Surface[],
  maxListed = Infinity,
): { count: number; crossings: Crossing[] } {
  const soup = new TriangleSoup(surfaces);
  const { positions, triangles, ownsEdge } = soup;
  const crossings: Crossing[] = [];
  let count = 0;

  const testEdges = (owner: number, triangle: number): void => {
    const a = triangles[3 * triangle];
    const b = triangles[3 * triangle + 1];
    const c = triangles[3 * triangle + 2];
    for (let corner = 3 * owner; corner < 3 * owner + 3; corner++) {
      if (!ownsEdge[corner]) continue;
      const p = triangles[corner];
      const q = triangles[nextCorner(corner)];
      if (p === a || p === b || p === c || q === a || q === b || q === c) continue;
      if (!edgeMeetsTriangle(positions, p, q, a, b, c)) continue;
      if (count++ >= maxListed) continue;
      const edgeSource = soup.sourceOf(owner);
      const triangleSource = soup.sourceOf(triangle);
      crossings.push({
        edgeSurface: edgeSource.surface,
        edge: [p - edgeSource.firstVertex, q - edgeSource.firstVertex],
        triangleSurface: triangleSource.surface,
        triangle: triangle - triangleSource.firstTriangle,
        place: meetingPlace(positions, [p, q], [a, b, c]),
      });
    }
  };

  new BoxTree(soup).forEachPair(0, (first, second) => {
    testEdges(first, second);
    testEdges(second, first);
    return 0;
  });
  return { count, crossings };
}

/** Each step keeps two thirds of the edge, so this many find the place to 1e-7 of its length. */
const SEARCH_STEPS = 40;

/** The distance to a triangle is convex along an edge, so one ternary search serves piercing and coplanar edges alike. */
function meetingPlace(positions: Float64Array, edge: number[], triangle: number[]): Vec3 {
  const [p, q] = edge.map((vertex) => vectorAt(positions, vertex));
  const pointAt = (t: number): Vec3 => add(p, scale(subtract(q, p), t));
  const points = new Float64Array([...p, ...triangle.flatMap((vertex) => vectorAt(positions, vertex))]);
  const distanceAt = (t: number): number => {
    points.set(pointAt(t));
    return pointTriangleDistanceSquared(points, 0, 1, 2, 3);
  };
  let low = 0;
  let high = 1;
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const third = (high - low) / 3;
    if (distanceAt(low + third) < distanceAt(high - third)) high -= third;
    else low += third;
  }
  return pointAt((low + high) / 2);
}
