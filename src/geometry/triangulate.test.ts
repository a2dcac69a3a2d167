import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from './testing/shapes.ts';
import { triangulate } from './triangulate.ts';

type Outline = number[][];

function areaOf(outline: Outline): number {
  return outline.reduce((sum, [x, y], i) => sum + (outline.at(i - 1)[0] * y - x * outline.at(i - 1)[1]) / 2, 0);
}

/** Checks that the triangles tile the outline, once it is turned out of its plane and rounded as in a text file. */
function expectTiling(outline: Outline, yaw = 0, pitch = 0): void {
  const inSpace = outline.flatMap(([x, y]) => {
    const depth = y * Math.sin(pitch);
    return [x * Math.cos(yaw) + depth * Math.sin(yaw), y * Math.cos(pitch), depth * Math.cos(yaw) - x * Math.sin(yaw)];
  });
  const { triangles } = triangulate({
    positions: Float64Array.from(inSpace, (value) => Number((value + 3).toFixed(6))),
    faceSizes: Uint32Array.of(outline.length),
    faceVertices: Uint32Array.from(outline.keys()),
  });
  expect(triangles).toHaveLength(3 * (outline.length - 2));
  const areas = outline
    .slice(2)
    .map((_, i) => areaOf([...triangles.subarray(3 * i, 3 * i + 3)].map((v) => outline[v])));
  // No triangle with whole coordinates has an area between 0 and 1/2.
  expect(Math.min(...areas)).toBeGreaterThanOrEqual(0.5);
  expect(areas.reduce((a, b) => a + b)).toBe(areaOf(outline));
}

const parse = (text: string): Outline => text.split(' ').map((point) => point.split(',').map(Number));
const startingAt = (outline: Outline, start: number): Outline =>
  outline.map((_, i) => outline[(start + i) % outline.length]);

test.each([
  ['a quad with three corners in line (R05)', '0,0 1,0 2,0 1,1'],
  ['an L-shaped hexagon (R05)', '0,0 2,0 2,1 1,1 1,2 0,2'],
  ['a dart', '0,0 2,1 4,0 2,3'],
  ['a square with a corner halfway along each side', '0,0 1,0 2,0 2,1 2,2 1,2 0,2 0,1'],
  ['a frame with a bridge to its hole', '0,0 3,0 3,3 0,3 0,0 1,1 1,2 2,2 2,1 1,1'],
])('tiles %s, from any first corner', (_, text) => {
  const outline = parse(text);
  for (const start of outline.keys()) {
    expectTiling(startingAt(outline, start));
    expectTiling(startingAt(outline, start), 2, 0.7);
  }
});

test('tiles skylines, which are full of concave and collinear corners, in any plane', () => {
  const angle = fc.integer({ min: 0, max: 628 }).map((value) => value / 100);
  const heights = fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 2, maxLength: 14 });
  const property = fc.property(heights, fc.nat(), angle, angle, (columns, start, yaw, pitch) => {
    const outline = [
      ...columns.map(([below], x) => [x, -below]),
      ...columns.map(([, above], x) => [x, above + 1]).reverse(),
    ];
    expectTiling(startingAt(outline, start), yaw, pitch);
  });
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

test('says which corner and polygon each triangle came from', () => {
  const positions = Float64Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, 0);
  expect(
    triangulate({
      positions,
      faceSizes: Uint32Array.of(3, 2, 4),
      faceVertices: Uint32Array.of(1, 4, 2, 0, 4, 3, 0, 1, 2),
    }),
  ).toEqual({
    triangles: Uint32Array.of(1, 4, 2, 3, 0, 1, 3, 1, 2),
    corners: Uint32Array.of(0, 1, 2, 5, 6, 7, 5, 7, 8),
    faces: Uint32Array.of(0, 2, 2),
  });
});

test('a polygon with no area still gives its triangles', () => {
  const mesh = {
    positions: new Float64Array(15),
    faceSizes: Uint32Array.of(5),
    faceVertices: Uint32Array.of(0, 1, 2, 3, 4),
  };
  expect(new Set(triangulate(mesh).triangles).size).toBe(5);
});
