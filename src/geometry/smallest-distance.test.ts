import fc from 'fast-check';
import { expect, test } from 'vitest';
import { vectorAt } from '../scene/vector.ts';
import { edgeEdgeDistanceSquared, pointTriangleDistanceSquared } from './distances.ts';
import { smallestDistance } from './smallest-distance.ts';
import { hullDistanceSquared } from './testing/hull-distance.ts';
import { elementsOf, pairsOf, SEEDED, surface, surfacesOf } from './testing/shapes.ts';

test('distances agree with the distance between hulls, also for parallel and degenerate elements', () => {
  const property = fc.property(fc.array(fc.nat(3), { minLength: 12, maxLength: 12 }), (coordinates) => {
    const x = new Float64Array(coordinates);
    const [a, b, c, d] = [0, 1, 2, 3].map((i) => vectorAt(x, i));
    expect(pointTriangleDistanceSquared(x, 0, 1, 2, 3)).toBeCloseTo(hullDistanceSquared([a], [b, c, d]), 12);
    expect(edgeEdgeDistanceSquared(x, 0, 1, 2, 3)).toBeCloseTo(hullDistanceSquared([a, b], [c, d]), 12);
  });
  fc.assert(property, { ...SEEDED, numRuns: 3000 });
});

test('nearly parallel edges keep their small gap', () => {
  for (const tilt of [1e-3, 1e-6, 1e-9, 1e-12]) {
    const x = Float64Array.of(99, 0, 0, 101, 0, 0, 99, 1e-7, -tilt, 101, 1e-7, tilt);
    expect(Math.sqrt(edgeEdgeDistanceSquared(x, 0, 1, 2, 3)) / 1e-7).toBeCloseTo(1, 6);
  }
});

test('smallestDistance finds what brute force finds', () => {
  const property = fc.property(surfacesOf(fc.nat(1000)), (surfaces) => {
    const { positions, points, edges, triangles } = elementsOf(surfaces);
    const squares = [
      ...pairsOf(points, triangles).map(([a, b]) =>
        pointTriangleDistanceSquared(positions, ...a.vertices, ...b.vertices),
      ),
      ...pairsOf(edges, edges).map(([a, b]) => edgeEdgeDistanceSquared(positions, ...a.vertices, ...b.vertices)),
    ];
    expect(smallestDistance(surfaces)).toBeCloseTo(Math.sqrt(Math.min(...squares)), 8);
  });
  fc.assert(property, SEEDED);
});

test('smallestDistance looks no farther than its limit', () => {
  const sheets = [0, 0.25].map((y) => surface([0, y, 0, 1, y, 0, 0, y, 1], [0, 1, 2]));
  expect(smallestDistance(sheets, 0.3)).toBe(0.25);
  expect(smallestDistance(sheets, 0.1)).toBe(0.1);
});
