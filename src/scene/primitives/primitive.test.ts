import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { geometrySchema } from '../schema/geometry.ts';
import { enclosedVolume, fanTriangles } from '../testing/measure.ts';
import { cross, dot, normalize, subtract, vectorAt } from '../vector.ts';
import { primitiveMesh } from './primitive.ts';

const build = (shape: object, filled = true) => primitiveMesh(geometrySchema.parse(shape), filled);
const tetsOf = (mesh) =>
  Array.from({ length: mesh.tets.length / 4 }, (_, i) => [...mesh.tets.subarray(4 * i, 4 * i + 4)]);
const facesOf = ([a, b, c, d]) => [
  [a, c, b],
  [a, b, d],
  [b, c, d],
  [a, d, c],
];
const keyOf = (face: number[]) => face.toSorted().join();
const normalOf = ([a, b, c]) => cross(subtract(b, a), subtract(c, a));

const upTo = (max: number, min = 1) => fc.integer({ min, max });
const extent = upTo(20, 5).map((tenths) => tenths / 10);
const anyShape = fc.oneof(
  fc.record({
    primitive: fc.constant('box'),
    size: fc.tuple(extent, extent, extent),
    segments: fc.tuple(upTo(4), upTo(4), upTo(4)),
  }),
  fc.record({ primitive: fc.constant('sphere'), radius: extent, segments: upTo(24, 8) }),
  fc.record({ primitive: fc.constant('furball'), radius: extent, hairLength: extent, segments: upTo(16, 8) }),
  fc.record({ primitive: fc.constant('cylinder'), radius: extent, height: extent, segments: upTo(20, 8) }),
  fc.record({ primitive: fc.constant('capsule'), radius: extent, length: extent, segments: upTo(20, 8) }),
  fc.record({ primitive: fc.constant('torus'), radius: extent, tubeRadius: fc.constant(0.4), segments: upTo(12, 8) }),
);

describe('a closed primitive', () => {
  it('is filled exactly by its tets, whose outer faces are its quads', () => {
    fc.assert(
      fc.property(anyShape, (shape) => {
        const mesh = build(shape);
        const volumes = tetsOf(mesh).map((tet) => {
          const [a, b, c, d] = tet.map((vertex) => vectorAt(mesh.positions, vertex));
          return dot(normalOf([a, b, c]), subtract(d, a)) / 6;
        });
        expect(Math.min(...volumes)).toBeGreaterThan(0);
        expect(volumes.reduce((a, b) => a + b)).toBeCloseTo(enclosedVolume(mesh), 9);

        const outer = new Set<string>();
        for (const key of tetsOf(mesh).flatMap(facesOf).map(keyOf)) if (!outer.delete(key)) outer.add(key);
        expect([...outer].sort()).toEqual(fanTriangles(mesh).map(keyOf).sort());
        expect(build(shape, false).faceVertices).toEqual(mesh.faceVertices);
      }),
      { seed: 4, numRuns: 40 },
    );
  });

  it.each([
    [{ primitive: 'box', size: [1, 2, 3] }, 6],
    [{ primitive: 'sphere' }, Math.PI / 6],
    [{ primitive: 'sphere', segments: 36 }, Math.PI / 6],
    [{ primitive: 'cylinder' }, Math.PI / 4],
    [{ primitive: 'capsule' }, (5 * Math.PI) / 96],
    [{ primitive: 'capsule', segments: 28 }, (5 * Math.PI) / 96],
    [{ primitive: 'torus' }, 2 * Math.PI ** 2 * 0.5 * 0.15 ** 2],
  ])('%j has the right volume and no sliver', (shape, volume) => {
    const mesh = build(shape);
    expect(Math.abs(enclosedVolume(mesh) / volume - 1)).toBeLessThan(0.03);
    const dihedrals = tetsOf(mesh).flatMap((tet) => {
      const normals = facesOf(tet.map((vertex) => vectorAt(mesh.positions, vertex))).map((face) =>
        normalize(normalOf(face)),
      );
      return normals.flatMap((a, i) => normals.slice(i + 1).map((b) => (Math.acos(-dot(a, b)) * 180) / Math.PI));
    });
    expect(Math.min(...dihedrals)).toBeGreaterThan(20);
    expect(Math.max(...dihedrals)).toBeLessThan(135);
  });

  it('is refused before it takes all memory', () => {
    expect(() => build({ primitive: 'box', segments: 2000 })).toThrow('over the limit of 10,000,000');
  });
});

it.each([16, 20])('the surface of a capsule of %d segments is at its radius from its axis', (segments) => {
  const { positions } = build({ primitive: 'capsule', radius: 0.3, length: 2, segments }, false);
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    const [x, y, z] = vectorAt(positions, vertex);
    // The straight rows of an odd lattice start just off the equator.
    expect(Math.hypot(x, Math.max(Math.abs(y) - 1, 0), z)).toBeCloseTo(0.3, segments === 16 ? 9 : 2);
  }
});

describe('a furball', () => {
  it.each([8, 20, 24])('of %d segments has hairs of the given length on about every other quad', (segments) => {
    const { positions } = build({ primitive: 'furball', radius: 1, hairLength: 2, segments }, false);
    const reaches = Array.from({ length: positions.length / 3 }, (_, i) => Math.hypot(...vectorAt(positions, i)));
    expect(Math.min(...reaches)).toBeCloseTo(1, 9);
    expect(Math.max(...reaches)).toBeLessThan(3);
    const hairs = reaches.filter((reach) => reach > 2.8).length / 4;
    expect(hairs / (6 * (segments / 4) ** 2)).toBeGreaterThan(0.33);
    expect(hairs / (6 * (segments / 4) ** 2)).toBeLessThanOrEqual(0.5);
  });

  it('is refused before its hairs take all memory', () => {
    expect(() => build({ primitive: 'furball', hairLength: 1e6 })).toThrow('over the limit of 10,000,000');
  });
});

describe('a grid', () => {
  it('is centred and faces +Y', () => {
    const mesh = build({ primitive: 'grid', size: [2, 4], segments: [2, 1] }, false);
    expect([...mesh.positions]).toEqual([-1, 0, -2, 0, 0, -2, 1, 0, -2, -1, 0, 2, 0, 0, 2, 1, 0, 2]);
    for (const triangle of fanTriangles(mesh)) {
      expect(normalOf(triangle.map((vertex) => vectorAt(mesh.positions, vertex)))[1]).toBe(4);
    }
  });

  it('cannot be a solid', () => {
    expect(() => build({ primitive: 'grid' })).toThrow('cannot be a solid');
  });
});

it.each(['grid', 'box', 'sphere', 'furball', 'cylinder', 'capsule', 'torus', 'tube'])(
  'the UVs of a %s lie unmirrored in the unit square',
  (primitive) => {
    const { uvs, faceSizes } = build({ primitive }, false);
    expect(uvs.values.every((value) => value >= 0 && value <= 1)).toBe(true);
    for (const triangle of fanTriangles({ faceSizes, faceVertices: uvs.indices, positions: [] })) {
      expect(normalOf(triangle.map((uv) => [uvs.values[2 * uv], uvs.values[2 * uv + 1], 0]))[2]).toBeGreaterThan(0);
    }
  },
);
