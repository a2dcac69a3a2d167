import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeShared, sharedPath } from '../scene/testing/shared-data.ts';
import { vectorAt } from '../scene/vector.ts';
import { findCrossings } from './crossings.ts';
import { edgeMeetsTriangle } from './edge-meets-triangle.ts';
import { hullDistanceSquared } from './testing/hull-distance.ts';
import { elementsOf, pairsOf, SEEDED, surface, surfacesOf } from './testing/shapes.ts';

describe('edgeMeetsTriangle', () => {
  const inSpace = fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2));
  const inTiltedPlane = fc.tuple(fc.nat(4), fc.nat(4)).map(([u, v]) => [u, v, u - v]);
  const inUprightPlane = fc.tuple(fc.nat(4), fc.nat(4)).map(([u, v]) => [u, v, u]);
  const onLine = fc.nat(6).map((t) => [t, 2 * t, -t]);

  test.each([
    ['in space', inSpace, inSpace],
    ['in a tilted plane', inTiltedPlane, inTiltedPlane],
    ['in a plane along an axis', inUprightPlane, inUprightPlane],
    ['with a flat triangle', fc.oneof(inTiltedPlane, inSpace, onLine), onLine],
  ])('agrees with the distance between hulls %s', (_, end, corner) => {
    const answers = fc
      .sample(fc.tuple(end, end, corner, corner, corner), { ...SEEDED, numRuns: 2000, unbiased: true })
      .map((points) => {
        const meets = edgeMeetsTriangle(new Float64Array(points.flat()), 0, 1, 2, 3, 4);
        expect(meets, JSON.stringify(points)).toBe(hullDistanceSquared(points.slice(0, 2), points.slice(2)) === 0);
        return meets;
      });
    expect(new Set(answers).size).toBe(2);
  });
});

describe('findCrossings', () => {
  const floor = surface([0, 0, 0, 4, 0, 0, 0, 0, 4], [0, 2, 1]);

  test('finds what brute force finds, once each', () => {
    const property = fc.property(surfacesOf(fc.nat(5)), (surfaces) => {
      const { positions, edges, triangles } = elementsOf(surfaces);
      const expected = pairsOf(edges, triangles)
        .filter(([edge, triangle]) => edgeMeetsTriangle(positions, ...edge.vertices, ...triangle.vertices))
        .map(
          ([edge, triangle]) =>
            `${edge.surface} ${edge.vertices.map((v) => v % 8)} ${triangle.surface} ${triangle.index}`,
        );
      const { count, crossings } = findCrossings(surfaces);
      const found = crossings.map(
        (each) => `${each.edgeSurface} ${each.edge.toSorted()} ${each.triangleSurface} ${each.triangle}`,
      );
      expect(found.sort()).toEqual(expected.sort());
      expect(count).toBe(expected.length);
    });
    fc.assert(property, SEEDED);
  });

  test('says where an edge goes through, and counts beyond what it lists', () => {
    const blade = surface([1, -1, 1, 1, 3, 1, 1, 3, 3], [0, 1, 2]);
    const places = findCrossings([floor, blade]).crossings.map(({ place }) =>
      place.map((x) => Math.round(1e5 * x) / 1e5 + 0),
    );
    expect(places.sort()).toEqual([
      [1, 0, 1],
      [1, 0, 1.5],
    ]);
    expect(findCrossings([floor, blade], 1)).toMatchObject({ count: 2, crossings: { length: 1 } });
  });

  test('tells a touch from a miss by one bit, far from the origin', () => {
    const slope = surface([100, 0, 100, 103, 0, 103, 100, 3, 103], [0, 1, 2]);
    const spike = (z: number) => surface([101, 1, z, 101, 1, 110, 100, 1, 110], [0, 1, 2]);
    expect(findCrossings([slope, spike(102)]).count).toBe(2);
    expect(findCrossings([slope, spike(102 + 2 ** -46)]).count).toBe(0);
  });

  test('refuses NaN, which would otherwise pass for clear', () => {
    expect(() => findCrossings([floor, surface([1, Number.NaN, 1, 1, 3, 1, 1, 3, 3], [0, 1, 2])])).toThrow(
      'not finite',
    );
  });

  test('copes with thousands of triangles at ever growing distances', () => {
    const positions = Array.from({ length: 3000 }, (_, i) => [1.1 ** i, 0, 0, 1.1 ** i, 1, 0, 1.1 ** i, 0, 1]).flat();
    expect(
      findCrossings([
        surface(
          positions,
          Array.from({ length: 9000 }, (_, i) => i),
        ),
      ]).count,
    ).toBe(0);
  });
});

describeShared('findCrossings on garments', () => {
  function load(path: string) {
    const lines = readFileSync(sharedPath('data/garments/dress_knife', path), 'utf8').split('\n');
    const fields = (keyword: string) =>
      lines.filter((line) => line.startsWith(keyword)).flatMap((line) => line.trim().split(/\s+/).slice(1));
    return surface(
      fields('v ').map(Number),
      fields('f ').map((corner) => Number.parseInt(corner, 10) - 1),
    );
  }

  test('the draped dress crosses itself 528 times and is clear of the mannequin', () => {
    const { positions, triangles } = load('drape.obj');
    const dress = { positions, triangles: triangles.filter((vertex) => vertex < 15656), fixed: false };
    const mannequin = { positions, triangles: triangles.filter((vertex) => vertex >= 15656), fixed: true };
    const { count, crossings } = findCrossings([dress, mannequin]);
    expect(count).toBe(528);
    for (const { edge, place } of crossings)
      expect(
        hullDistanceSquared(
          [place],
          edge.map((v) => vectorAt(positions, v)),
        ),
      ).toBeLessThan(1e-20);
  });

  test('its flat panels cross nothing', () => {
    expect(findCrossings([load('stage.obj')]).count).toBe(0);
  });
});
