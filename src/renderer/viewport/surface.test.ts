import { expect, test } from 'vitest';
import { Surface } from './surface.ts';

// After one vertex of another body: two triangles at a right angle, which face +Y and +Z.
const START = Float32Array.of(9, 9, 9, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, -1, 0);
const fold = (type: string) => ({ type, firstVertex: 1, vertexCount: 4, triangles: Uint32Array.of(0, 1, 2, 1, 0, 3) });
const normalsAtOrigin = ({ geometry }: Surface) =>
  [0, 4].map((corner) => {
    const first = 3 * geometry.index.getX(corner);
    return [...geometry.attributes.normal.array.subarray(first, first + 3)].map((x) => Number(x.toFixed(3)) + 0);
  });

test('cloth is smooth across a fold', () => {
  const half = expect.closeTo(Math.SQRT1_2);
  expect(normalsAtOrigin(new Surface(fold('cloth'), START))).toEqual(Array(2).fill([0, half, half]));
});

test('a solid keeps its hard edge as it moves', () => {
  const surface = new Surface(fold('solid'), START);
  surface.show(START.map((x, index) => (index % 3 === 0 ? x : -x)));
  expect(normalsAtOrigin(surface)).toEqual([
    [0, -1, 0],
    [0, 0, -1],
  ]);
});
