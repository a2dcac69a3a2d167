import { cross, dot, length, subtract, vectorAt } from '../../scene/vector.ts';

/** An element thinner than this, relative to its size, has a rest shape that rounding cannot tell from none. */
export const FLAT = 1e-8;

/** The height of a triangle or a tet over its size, roughly: near 1 for a well-shaped one and 0 for a flat one. */
export function thickness(positions: Float64Array, vertices: Uint32Array): number {
  const origin = vectorAt(positions, vertices[0]);
  const edges = Array.from(vertices.subarray(1), (vertex) => subtract(vectorAt(positions, vertex), origin));
  const normal = cross(edges[0], edges[1]);
  const measure = edges.length === 2 ? length(normal) : Math.abs(dot(normal, edges[2]));
  return measure === 0 ? 0 : measure / Math.max(...edges.map(length)) ** edges.length;
}

export function withoutFlatTriangles(positions: Float64Array, triangles: Uint32Array): Uint32Array {
  const kept: number[] = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const triangle = triangles.subarray(first, first + 3);
    if (thickness(positions, triangle) >= FLAT) kept.push(...triangle);
  }
  return Uint32Array.from(kept);
}
