import { expect, test } from 'vitest';
import type { Vec3 } from '../scene/vector.ts';
import { isClosed, isInside } from './inside.ts';
import { cubePositions, cubeTets, surface } from './testing/shapes.ts';
import { tetSurface } from './tet-surface.ts';

const cube = tetSurface(cubePositions, cubeTets);

test('rays through the vertices and edges of an octahedron count once, whichever way it faces', () => {
  const positions = [3, 0, 0, 0, 3, 0, -3, 0, 0, 0, -3, 0, 0, 0, 3, 0, 0, -3];
  const triangles = [0, 1, 2, 3].flatMap((i) => [i, (i + 1) % 4, 4, (i + 1) % 4, i, 5]);
  for (let i = 0; i < 9 ** 3; i++) {
    const point: Vec3 = [(i % 9) - 4, (Math.floor(i / 9) % 9) - 4, Math.floor(i / 81) - 4];
    const radius = point.reduce((sum, value) => sum + Math.abs(value), 0);
    if (radius === 3) continue;
    expect(isInside(point, surface(positions, triangles)), `${point}`).toBe(radius < 3);
    expect(isInside(point, surface(positions, triangles.toReversed())), `${point}`).toBe(radius < 3);
  }
});

test('a cavity is outside, and where two parts overlap is inside', () => {
  const positions = [...cubePositions, ...cubePositions.map((value) => 0.25 + value / 2)];
  const inner = [...cube].map((vertex) => vertex + 8);
  const hollow = surface(positions, [...cube, ...inner.toReversed()]);
  expect(isInside([0.5, 0.5, 0.5], hollow)).toBe(false);
  expect(isInside([0.25, 0.25, 0.1], hollow)).toBe(true);
  expect(isInside([0.5, 0.5, 0.5], surface(positions, [...cube, ...inner]))).toBe(true);
});

test('a surface with a hole or a flipped triangle is not closed', () => {
  expect(isClosed(cube)).toBe(true);
  expect(isClosed(cube.subarray(3))).toBe(false);
  expect(isClosed(Uint32Array.of(cube[1], cube[0], ...cube.subarray(2)))).toBe(false);
});
