import { describe, expect, it } from 'vitest';
import { DOMAIN_SIZE } from '../solver/constants.ts';
import { block, placed, rowsOf, shapeOf, sheet } from '../testing/bodies.ts';
import { seeded } from '../testing/random.ts';
import { orderIntoPatches } from './ordering.ts';

const random = seeded(11);
const loosePoints = Array.from({ length: 300 }, () => random.vector());

describe('the ordering', () => {
  it.each([
    ['one triangle', shapeOf(loosePoints.slice(0, 3), [2, 0, 1])],
    ['a sheet', sheet(20, 1)],
    ['a sheet squeezed to a point', placed(sheet(9, 1), () => [0, 0, 0])],
    ['loose triangles', shapeOf(loosePoints, [...loosePoints.keys()])],
    [
      'a fan',
      shapeOf(
        loosePoints,
        [...Array(298).keys()].flatMap((blade) => [0, blade + 1, blade + 2]),
      ),
    ],
    ['the surface of a block, whose inner vertices are unused', block([6, 5, 7], [1, 1, 1])],
  ])('is a permutation of the used vertices of %s', (_name, { positions, triangles }) => {
    expect(orderIntoPatches(positions, triangles, 3).sort()).toEqual(Uint32Array.from(new Set(triangles)).sort());
  });

  it('keeps most edges of a sheet inside one domain, however it was numbered', () => {
    const { positions, triangles } = sheet(31, 1);
    // 421 is odd, so this shuffles the 1024 vertices.
    const shuffled = (vertex) => (421 * vertex) % 1024;
    const scrambled = new Float64Array(positions.length);
    for (const [vertex, point] of rowsOf(positions).entries()) scrambled.set(point, 3 * shuffled(vertex));
    const cells = triangles.map(shuffled);
    const order = orderIntoPatches(scrambled, cells, 3);
    const domainOf = (vertex) => Math.floor(order.indexOf(vertex) / DOMAIN_SIZE);
    const edges = rowsOf(cells).flatMap(([a, b, c]) => [
      [a, b],
      [b, c],
      [c, a],
    ]);
    // Perfect squares of 4 × 4 keep 0.72.
    expect(edges.filter(([a, b]) => domainOf(a) === domainOf(b)).length / edges.length).toBeGreaterThan(0.6);
  });
});
