import { expect, test } from 'vitest';
import { countInvertedTets, planeSide } from './predicates.ts';
import { cubePositions, cubeTets } from './testing/shapes.ts';

test('planeSide is right where floating point is wrong', () => {
  expect(planeSide([0, 2, 0], [0, 1, 0], [0, -1, 0])).toBe(-1);
  expect(planeSide([5, 0.1, -7], [0, 0.1, 0], [0, 1, 0])).toBe(0);
  // Rounded, these sums are 0, -1e-20 and 0.
  expect(planeSide([1, 1e-20, -1], [0, 0, 0], [1, 1, 1])).toBe(1);
  expect(planeSide([1, -1, -1e-20], [-1e-19, 0, 0], [1, 1, 1])).toBe(1);
  expect(planeSide([-1e-200, 0, 0], [0, 0, 0], [1e-200, 1, 0])).toBe(-1);
});

test('a tet is inverted relative to its own rest orientation', () => {
  const count = (positions: Float64Array) => countInvertedTets(cubePositions, positions, cubeTets);
  expect(count(cubePositions.map((value) => 3 * value + 100))).toBe(0);
  expect(count(cubePositions.map((value, i) => (i % 3 === 0 ? -value : value)))).toBe(6);
  // Vertex 1, moved onto the diagonal, flattens the two tets that it is in.
  expect(count(cubePositions.slice().fill(0.5, 3, 6))).toBe(2);
});
