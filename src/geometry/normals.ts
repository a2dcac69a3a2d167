import type { Mesh } from '../scene/mesh.ts';

/**
 * Unit vertex normals: the sum of the normals of the polygons round each vertex, weighted by area.
 * A vertex with no area round it gets +Y, because renderers turn a zero normal into NaN.
 */
export function vertexNormals(
  positions: ArrayLike<number>,
  { faceSizes, faceVertices }: Pick<Mesh, 'faceSizes' | 'faceVertices'>,
): Float32Array {
  const sums = new Float64Array(positions.length);
  const normal = new Float64Array(3);
  let start = 0;
  for (const size of faceSizes) {
    polygonNormal(positions, faceVertices, start, size, normal);
    for (const end = start + size; start < end; start++) {
      for (let axis = 0; axis < 3; axis++) sums[3 * faceVertices[start] + axis] += normal[axis];
    }
  }
  const normals = new Float32Array(positions.length);
  for (let i = 0; i < sums.length; i += 3) {
    const length = Math.sqrt(sums[i] ** 2 + sums[i + 1] ** 2 + sums[i + 2] ** 2);
    if (length > 0) for (let axis = 0; axis < 3; axis++) normals[i + axis] = sums[i + axis] / length;
    else normals[i + 1] = 1;
  }
  return normals;
}

/** Twice the polygon's vector area, Σ (xᵢ - x₀) × (xᵢ₊₁ - x₀), which also holds for concave and warped polygons. */
export function polygonNormal(
  x: ArrayLike<number>,
  faceVertices: Uint32Array,
  start: number,
  size: number,
  out: Float64Array,
): void {
  out[0] = out[1] = out[2] = 0;
  const o = 3 * faceVertices[start];
  for (let corner = start + 1; corner < start + size - 1; corner++) {
    const a = 3 * faceVertices[corner];
    const b = 3 * faceVertices[corner + 1];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      out[axis] += (x[a + u] - x[o + u]) * (x[b + v] - x[o + v]) - (x[a + v] - x[o + v]) * (x[b + u] - x[o + u]);
    }
  }
}
