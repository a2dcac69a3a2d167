import { describe, expect, it } from 'vitest';
import { isClosed } from '../geometry/inside.ts';
import { signedVolume } from '../geometry/meshing/measures.ts';
import { findProblems } from './check.ts';
import { at, cachePoses, cube, sheet, shotOf } from './testing/scenes.ts';
import { verifyShot } from './verify.ts';

const ball = (rest = {}) => ({ name: 'ball', type: 'cloth', geometry: { primitive: 'sphere', radius: 0.25 }, ...rest });
const problemsOf = async (scene: object, files?) =>
  findProblems(await shotOf(scene, files)).flatMap(({ severity, message }) =>
    severity === 'note' ? [] : `${severity}: ${message}`,
  );

/** An OBJ of a unit tet at `x`, whose faces are wound as given. */
const tet = (x: number, faces: string[]) =>
  [`${x} 0 0`, `${x + 1} 0 0`, `${x} 1 0`, `${x} 0 1`].map((v) => `v ${v}\n`).join('') +
  faces.map((face) => `f ${[...face].map((corner) => Number(corner) - 5).join(' ')}\n`).join('');
const [OUTWARD, INWARD, MIXED] = ['132 124 143 234', '123 142 134 243', '123 124 134 234'].map((all) => all.split(' '));

describe('pressure', () => {
  const fromFile = { objects: [ball({ geometry: { file: 'a.obj' }, pressure: 10 })] };

  it('acts outward on each closed part, however it is wound, and names an open one', async () => {
    const files = { 'a.obj': tet(0, OUTWARD) + tet(2, INWARD) + tet(4, MIXED) + tet(6, OUTWARD.slice(1)) };
    const { bodies, inflated } = (await shotOf(fromFile, files)).input;
    const volumes = inflated.map(({ triangles }) => signedVolume({ positions: bodies[0].positions, triangles }));
    expect(volumes).toEqual(new Array(3).fill(expect.closeTo(1 / 6, 12)));
    expect(await problemsOf(fromFile, files)).toEqual([
      expect.stringMatching(/^warning: .* only on its closed parts.* border of 3 edges, through vertices 1[234], /),
    ]);
  });

  it('is refused on an open sheet, with its border', async () => {
    expect(await problemsOf({ objects: [sheet({ pressure: 10 })] })).toEqual([
      expect.stringMatching(/^error: it has a pressure, but it is open: it has a border of 16 edges/),
    ]);
  });

  it('leaves no trace in the input where it is 0', async () => {
    const [none, zero] = await Promise.all([ball(), ball({ pressure: 0 })].map((each) => shotOf({ objects: [each] })));
    expect(zero.cacheKey).toBe(none.cacheKey);
  });

  it('warns of bursting, also at a key, unless a strain limit holds', async () => {
    const keyed = { keys: [0, 1900].map((value, key) => ({ frame: 1 + 9 * key, value })) };
    expect(await problemsOf({ objects: [ball({ pressure: 1000 })] })).toEqual([]);
    expect(await problemsOf({ objects: [ball({ pressure: keyed })] })).toEqual([
      expect.stringMatching(/^warning: its pressure of 1900 Pa may burst it: .* holds 20[01]0 Pa/),
    ]);
    expect(await problemsOf({ objects: [ball({ pressure: 1e4, material: { strainLimit: 0.1 } })] })).toEqual([]);
  });

  describe('between two panels that are sewn all round', () => {
    const border = [0, 1, 2, 3, 4, 9, 14, 19, 24, 23, 22, 21, 20, 15, 10, 5, 0];
    const pillow = (top: object, vertices = border) => ({
      objects: [sheet({ pressure: 10 }), sheet({ name: 'top', pressure: 10, ...at(0, 0.02, 0), ...top })],
      seams: [{ a: { object: 'sheet', vertices }, b: { object: 'top', vertices } }],
    });
    const errorsOf = async (scene: object) => (await problemsOf(scene)).filter((line) => line.includes('pressure'));

    it('has a closed surface to act on, also where their vertices differ', async () => {
      const scene = pillow({ geometry: { primitive: 'grid', size: 0.4, segments: 3 } });
      scene.seams[0].b.vertices = [0, 1, 2, 3, 7, 11, 15, 14, 13, 12, 8, 4, 0];
      const { bodies, inflated } = (await shotOf(scene)).input;
      const positions = Float64Array.from(bodies.flatMap((body) => [...body.positions]));
      expect(inflated.map(({ triangles }) => isClosed(triangles))).toEqual([true]);
      expect(signedVolume({ positions, triangles: inflated[0].triangles })).toBeCloseTo(0.4 * 0.4 * 0.02, 12);
      expect(await errorsOf(scene)).toEqual([]);
    });

    it.each([
      [pillow({ pressure: undefined }), 'the two need the same pressure'],
      [pillow(at(1, 0, 0)), 'lies flat in one plane'],
      [pillow({}, border.slice(0, 13)), 'it is open: it has a border of 8 edges'],
    ])('is refused where it cannot hold: %#', async (scene, message) => {
      expect((await errorsOf(scene))[0]).toContain(message);
    });
  });
});

describe('a strain limit', () => {
  const limited = (rest = {}) => sheet({ material: { strainLimit: 0.05 }, ...rest });

  it.each([
    [sheet({ material: { strainLimit: { keys: [{ frame: 1, value: 0.1 }] } } }), 'strainLimit cannot have keys'],
    [sheet({ material: { strainLimit: 0 } }), 'strainLimit must be at least 0.001'],
    [cube({ material: { strainLimit: 0.1 } }), 'strainLimit applies only to cloth'],
    [cube({ pressure: 1 }), 'pressure applies only to cloth'],
  ])('is refused where it cannot act: %#', async (object, message) => {
    await expect(shotOf({ objects: [object] })).rejects.toThrow(message);
  });

  it('names a start that is past it', async () => {
    const shot = await shotOf({ objects: [limited()] });
    Object.assign(shot.input.bodies[0], { rest: shot.input.bodies[0].positions.map((part) => part / 1.1) });
    expect(findProblems(shot)).toMatchObject([
      { severity: 'error', message: expect.stringMatching(/stretched by 10% at .* past its strainLimit, 5%/) },
    ]);
  });

  it('warns where rounding for export could pass it', async () => {
    expect(await problemsOf({ objects: [limited(at(5000, 0, 0))] })).toContainEqual(
      expect.stringContaining('and so past its strainLimit'),
    );
  });

  it('is held against the largest principal stretch by verify', async () => {
    const shot = await shotOf({ time: { end: 3 }, objects: [limited()] });
    // A simple shear by γ stretches no thread along X, and the diagonal by γ / 2 + √(1 + γ² / 4).
    await cachePoses(shot, (positions, frame) => {
      for (let x = 0; frame === 2 && x < positions.length; x += 3) positions[x] += 0.2 * positions[x + 2];
    });
    expect((await verifyShot(shot)).strains).toEqual([
      { object: 'sheet', limit: 0.05, frame: 2, maxStrain: expect.closeTo(0.1 + Math.sqrt(1.01) - 1, 5) },
    ]);
  });
});
