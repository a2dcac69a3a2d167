import type { Mesh } from '../mesh.ts';

/** Quads in the XZ plane, facing +Y. Vertices run along X first, from the corner at -X, -Z. U runs along X. */
export function gridMesh([width, depth]: readonly number[], [columns, rows]: readonly number[]): Mesh {
  const stride = columns + 1;
  const positions = new Float64Array(3 * stride * (rows + 1));
  const uvs = new Float32Array(2 * stride * (rows + 1));
  const faceVertices = new Uint32Array(4 * columns * rows);
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const vertex = row * stride + column;
      positions.set([width * (column / columns - 0.5), 0, depth * (row / rows - 0.5)], 3 * vertex);
      uvs.set([column / columns, 1 - row / rows], 2 * vertex);
      if (row === rows || column === columns) continue;
      faceVertices.set([vertex, vertex + stride, vertex + stride + 1, vertex + 1], 4 * (row * columns + column));
    }
  }
  const faceSizes = new Uint32Array(columns * rows).fill(4);
  return { name: 'grid', positions, faceSizes, faceVertices, uvs: { values: uvs, indices: faceVertices } };
}
