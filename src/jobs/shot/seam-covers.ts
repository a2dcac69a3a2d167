// Sewn borders stand a little apart, and their corners differ. Pressure that leaked there would drive a pillow along.
import { connectedParts } from '../../geometry/clean/connected-parts.ts';
import type { Seam } from '../../sim/model/input.ts';

/**
 * Triangles that close the gaps between sewn borders. `edges` has two vertices of the frame for each edge of those, in
 * the direction in which its triangle walks it. Each edge is joined to the knots of its ends: a knot is one vertex for
 * all that stitches bring together, so both sides of a seam meet along the same knots.
 */
export function coverSeams(edges: readonly number[], seams: readonly Seam[]): number[] {
  if (edges.length === 0) return [];
  const onBorder = new Set(edges);
  const pairs = seams.flatMap(({ vertices, shares }) =>
    [...shares].flatMap((share, stitch) => {
      const ends = [vertices[3 * stitch], vertices[3 * stitch + (share < 0.5 ? 1 : 2)]];
      return ends.every((end) => onBorder.has(end)) ? ends : [];
    }),
  );
  const knots = connectedParts(pairs, 2, edges.reduce((a, b) => Math.max(a, b)) + 1);
  const triangles: number[][] = [];
  for (let first = 0; first < edges.length; first += 2) {
    const [a, b] = [edges[first], edges[first + 1]];
    triangles.push([b, a, knots[a]], [b, knots[a], knots[b]]);
  }
  return triangles.filter((corners) => new Set(corners).size === 3).flat();
}
