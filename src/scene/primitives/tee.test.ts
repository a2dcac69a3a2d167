import { expect, it } from 'vitest';
import { geometrySchema } from '../schema/geometry.ts';
import { fanTriangles } from '../testing/measure.ts';
import { cross, subtract, vectorAt } from '../vector.ts';
import { checkedSize, primitiveMesh } from './primitive.ts';

it.each([[8], [[21, 27]], [[40, 9]]])('a tee of %j segments has its stated size, and faces +Z', (segments) => {
  const shape = geometrySchema.parse({ primitive: 'tee', width: 0.6, height: 0.8, neckDepth: 0.5, segments });
  const mesh = primitiveMesh(shape, false);
  const triangles = fanTriangles(mesh).map((corners) => corners.map((vertex) => vectorAt(mesh.positions, vertex)));
  expect(checkedSize(shape, false)).toEqual({ vertices: mesh.positions.length / 3, elements: triangles.length });
  for (const [a, b, c] of triangles) expect(cross(subtract(b, a), subtract(c, a))[2]).toBeGreaterThan(0);
  for (const [axis, half] of [0.5, 0.4].entries()) {
    const values = triangles.flat().map((point) => point[axis]);
    expect(Math.max(...values)).toBeCloseTo(half, 12);
    expect(Math.min(...values)).toBeCloseTo(-half, 12);
  }
});
