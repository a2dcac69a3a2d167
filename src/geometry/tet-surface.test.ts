import { expect, test } from 'vitest';
import { cross, dot, subtract, vectorAt } from '../scene/vector.ts';
import { isClosed } from './inside.ts';
import { cubePositions, cubeTets } from './testing/shapes.ts';
import { tetSurface } from './tet-surface.ts';

test.each([1, -1])('a cube of tets of both orientations, scaled by %d, has 12 outward triangles', (factor) => {
  const positions = cubePositions.map((value) => factor * (value - 0.5));
  const triangles = tetSurface(positions, cubeTets);
  expect(triangles).toHaveLength(36);
  expect(isClosed(triangles)).toBe(true);
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, triangles[i + corner]));
    expect(dot(cross(subtract(b, a), subtract(c, a)), a)).toBe(0.5);
  }
});
