import { expect, test } from 'vitest';
import { vertexNormals } from './normals.ts';

test('normals are weighted by area, and a loose vertex gets one too', () => {
  // A 4 × 1 quad facing +Z and a 3 × 1 quad facing +X share the edge from vertex 0 to 1.
  const positions = [0, 0, 0, 0, 1, 0, -4, 1, 0, -4, 0, 0, 0, 0, -3, 0, 1, -3, 9, 9, 9];
  const normals = vertexNormals(positions, {
    faceSizes: Uint32Array.of(4, 4),
    faceVertices: Uint32Array.of(0, 1, 2, 3, 0, 4, 5, 1),
  });
  expect(normals).toEqual(Float32Array.of(0.6, 0, 0.8, 0.6, 0, 0.8, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 0));
});
