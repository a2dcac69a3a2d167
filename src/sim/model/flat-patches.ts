import { cross, dot, normalize, subtract, type Vec3, vectorAt } from '../../scene/vector.ts';
import type { Edges } from './edges.ts';
import { listAt } from './lists.ts';

/**
 * The barrier sums over pairs, so a flat floor would be a little higher over each of its own edges, and what lies on it
 * without friction would slide off those ridges. A flat patch therefore acts as one polygon: its inner edges and
 * vertices, which are never nearer than the rest of it, do not collide, and a point feels only its nearest triangle.
 */
export interface FlatPatches {
  /** For each triangle, a number that it shares with the rest of its patch, or 0 if it stands alone. */
  ofTriangle: Uint32Array;
  /** For each edge, 1 if it lies inside a patch. */
  isInner: Uint8Array;
}

/** Grows patches over the triangles from `first` on. No vertex of one is farther than `tolerance` from its plane. */
export function findFlatPatches(
  triangles: Uint32Array,
  first: number,
  edges: Edges,
  positions: Float64Array,
  tolerance: number,
): FlatPatches {
  const ofTriangle = new Uint32Array(triangles.length / 3);
  const isInner = new Uint8Array(edges.ends.items.length);
  const cornersOf = (triangle: number): Vec3[] =>
    [0, 1, 2].map((corner) => vectorAt(positions, triangles[3 * triangle + corner]));

  for (let seed = first; seed < ofTriangle.length; seed++) {
    if (ofTriangle[seed] > 0) continue;
    const [origin, b, c] = cornersOf(seed);
    const normal = normalize(cross(subtract(b, origin), subtract(c, origin)));
    const isInPlane = (point: Vec3): boolean => Math.abs(dot(subtract(point, origin), normal)) <= tolerance;
    const patch = seed + 1;
    const members = [seed];
    for (const triangle of members)
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const edge = edges.opposite[corner];
        const wings = listAt(edges.wings, edge);
        if (wings.length !== 2) continue;
        const otherCorner = wings[0] === corner ? wings[1] : wings[0];
        const neighbour = Math.floor(otherCorner / 3);
        const otherWing = vectorAt(positions, triangles[otherCorner]);
        if (!isInPlane(otherWing) || ![0, patch].includes(ofTriangle[neighbour])) continue;

        // A neighbour that is folded back onto this triangle lies in the plane too, but leaves the edge on the border.
        const [wing, start, end] = [0, 1, 2].map((turn) => cornersOf(triangle)[(corner + turn) % 3]);
        const outward = cross(subtract(end, start), normal);
        if (dot(subtract(wing, start), outward) * dot(subtract(otherWing, start), outward) >= 0) continue;

        isInner[edge] = 1;
        ofTriangle[triangle] = patch;
        if (ofTriangle[neighbour] === 0) members.push(neighbour);
        ofTriangle[neighbour] = patch;
      }
  }
  return { ofTriangle, isInner };
}
