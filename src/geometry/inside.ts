import type { Vec3 } from '../scene/vector.ts';
import { orientation, turn } from './predicates.ts';
import { firstCornersOfEdges, nextCorner, type Surface } from './triangle-soup.ts';

/** Whether the triangles enclose a volume: each edge is walked as often one way as the other. */
export function isClosed(triangles: Uint32Array): boolean {
  const balance = new Int32Array(triangles.length);
  firstCornersOfEdges(triangles).forEach((edge, corner) => {
    balance[edge] += Math.sign(triangles[nextCorner(corner)] - triangles[corner]);
  });
  return balance.every((walks) => walks === 0);
}

const [A, B, C, POINT] = [0, 1, 2, 3];

/**
 * Exactly whether a closed surface winds round a point, by the signed count of the triangles that a ray along +Z
 * passes through. The surface may face inward or overlap itself. A point on it may count as either.
 */
export function isInside(point: Vec3, { positions, triangles }: Pick<Surface, 'positions' | 'triangles'>): boolean {
  const x = new Float64Array(12);
  x.set(point, 3 * POINT);
  let winding = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    for (let corner = A; corner <= C; corner++) {
      for (let axis = 0; axis < 3; axis++) x[3 * corner + axis] = positions[3 * triangles[first + corner] + axis];
    }
    const facing = sideOfRay(x, A, B);
    if (facing !== sideOfRay(x, B, C) || facing !== sideOfRay(x, C, A)) continue;
    if (orientation(x, A, B, C, POINT) === -facing) winding += facing;
  }
  return winding !== 0;
}

/** The side of edge ab on which the ray passes. Ties go as if it were moved by (ε, ε²), so it never hits an edge. */
function sideOfRay(x: Float64Array, a: number, b: number): number {
  return turn(x, 0, 1, a, b, POINT) || Math.sign(x[3 * a + 1] - x[3 * b + 1]) || Math.sign(x[3 * b] - x[3 * a]);
}
