import { describe, expect, it } from 'vitest';
import { principalStretch } from '../../../geometry/stretch.ts';
import { warningsOf } from '../../../jobs/reports.ts';
import { add, cross, length, scale, subtract, type Vec3 } from '../../../scene/vector.ts';
import { BACKENDS } from './testing/devices.ts';
import { cloth, NO_GRAVITY, pinBetween } from './testing/objects.ts';
import { lasting, type Run, run } from './testing/run.ts';

const meanOf = (vectors: Vec3[]) => scale(vectors.reduce(add), 1 / vectors.length);

/** In each frame, of the first object as an export rounds it. */
function strainsOf({ shot, states }: Run) {
  const [{ positions, triangles }] = shot.input.bodies;
  return states.map((state) => principalStretch(positions, state.positions.map(Math.fround), triangles).largest - 1);
}

describe('a strain limit', () => {
  const sheet = (material: object, pins: object[]) => cloth('sheet', 1, 6, [0, 0, 0], { material, pins });
  const ends = (motion?: object) => [pinBetween(0, -1, -0.49), pinBetween(0, 0.49, 1, motion)];

  it.each(BACKENDS)('makes pins yield and return on the %s, and is named for it', async (backend) => {
    const keys = [0, 0.4, 0].map((x, key) => ({ frame: 2 * key, position: [x, 0, 0] }));
    const objects = [sheet({ strainLimit: 0.05 }, ends({ keys }))];
    const result = await run({ time: lasting(4), objects }, { backend });
    expect(Math.max(...strainsOf(result))).toBeLessThan(0.05);
    expect(strainsOf(result)[2]).toBeGreaterThan(0.04);
    const { pinYield } = result.reports[1];
    expect(pinYield.distance).toBeGreaterThan(0.17);
    expect(warningsOf({ unconvergedFrames: [], pinYield: { ...pinYield, object: 'sheet', frame: 2 } })[0]).toContain(
      'blocked by the strainLimit of "sheet"',
    );
    expect(result.reports[3].pinYield).toBeUndefined();
  });

  it('holds soft cloth that hangs by two corners, which do not yield', async () => {
    const corners = [{ select: { vertices: [0, 6] } }];
    const hang = (strainLimit?: number) =>
      run({ time: lasting(12, 24, 2), objects: [sheet({ stretchStiffness: 20, strainLimit }, corners)] });
    expect(Math.max(...strainsOf(await hang()))).toBeGreaterThan(0.3);
    const limited = await hang(0.02);
    expect(Math.max(...strainsOf(limited))).toBeLessThan(0.02);
    expect(limited.reports.filter(({ pinYield }) => pinYield)).toEqual([]);
  });

  it('makes a collider yield', async () => {
    const geometry = { primitive: 'sphere', radius: 0.2, segments: 8 };
    const placed = { transform: { position: [0.01, 0.21, 0.02] }, motion: { velocity: [0, -2.4, 0] } };
    const objects = [sheet({ strainLimit: 0.02 }, ends()), { name: 'ball', type: 'collider', geometry, ...placed }];
    const result = await run({ time: lasting(2, 24, 2), objects });
    expect(Math.max(...strainsOf(result))).toBeLessThan(0.02);
    expect(result.reports[1].pinYield).toMatchObject({ limitedBy: 'sheet' });
  });

  it('changes nothing in cloth that stays under half of it', async () => {
    const sag = (strainLimit?: number) => run({ time: lasting(8), objects: [sheet({ strainLimit }, ends())] });
    const [free, limited] = [await sag(), await sag(0.1)];
    expect(Math.max(...strainsOf(free))).toBeLessThan(0.05);
    expect(limited.states.at(-1).positions).toEqual(free.states.at(-1).positions);
  });
});

describe('pressure', () => {
  const [RADIUS, STIFFNESS] = [0.25, 1000];
  const balloon = (pressure: unknown, frames: number, rest = {}, segments = 16) => ({
    time: lasting(frames),
    gravity: NO_GRAVITY,
    objects: [
      { name: 'ball', type: 'cloth', geometry: { primitive: 'sphere', radius: RADIUS, segments }, pressure, ...rest },
    ],
  });
  const radiusOf = (points: Vec3[]) => points.reduce((sum, point) => sum + length(point), 0) / points.length;
  const stretchOf = ({ points }: Run, frame = -1) => radiusOf(points('ball', frame)) / RADIUS;

  it.each(BACKENDS)('gives a sphere the tension p R / 2 on the %s', async (backend) => {
    const stretch = stretchOf(await run(balloon(400, 3, {}, 32), { backend }));
    // The threads pull with k (λ - 1) on each metre at rest, which has grown to λ metres.
    const tension = (STIFFNESS * (stretch - 1)) / stretch;
    expect(Math.abs(tension / ((400 * stretch * RADIUS) / 2) - 1)).toBeLessThan(0.02);
  });

  it('inflates a mirrored sphere alike', async () => {
    const [plain, mirrored] = [1, -1].map((x) => balloon(400, 2, { transform: { scale: [x, 1, 1] } }));
    expect(stretchOf(await run(mirrored))).toBeCloseTo(stretchOf(await run(plain)), 4);
  });

  it('R21: follows its keys', async () => {
    const keys = [0, 100].map((value, key) => ({ frame: 10 + 10 * key, value }));
    const result = await run(balloon({ keys }, 23));
    const full = stretchOf(await run(balloon(100, 3))) - 1;
    expect(stretchOf(result, 10)).toBeCloseTo(1, 6);
    expect((stretchOf(result, 15) - 1) / full).toBeCloseTo(0.5, 1);
    expect((stretchOf(result) - 1) / full).toBeCloseTo(1, 2);
  });

  it('neither drives nor spins a free balloon', async () => {
    const transform = { position: [3, 1, -2], rotation: [10, 20, 30], scale: [1, 0.6, 1.4] };
    const result = await run(balloon(300, 48, { transform }));
    const [points, velocities] = [result.points('ball'), result.velocities('ball')];
    const centre = meanOf(points);
    expect(length(subtract(centre, transform.position as unknown as Vec3))).toBeLessThan(1e-3);
    const swirl = meanOf(points.map((point, vertex) => cross(subtract(point, centre), velocities[vertex])));
    expect(length(swirl) / RADIUS ** 2).toBeLessThan(1e-3);
  });

  it('sucks a sphere flat with no crossing', async () => {
    const result = await run(balloon(-300, 6, {}, 12));
    const points = result.points('ball');
    const { triangles } = result.body('ball');
    let volume = 0;
    for (let first = 0; first < triangles.length; first += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => points[triangles[first + corner]]);
      volume += cross(a, b).reduce((sum, part, axis) => sum + part * c[axis], 0) / 6;
    }
    expect(Math.abs(volume) / ((4 / 3) * Math.PI * RADIUS ** 3)).toBeLessThan(0.15);
  });

  it.each([3000, 1e7])('stops a sphere that bursts at %d Pa', async (pressure) => {
    const stretch = stretchOf(await run(balloon(pressure, 6, {}, 12)));
    expect(stretch).toBeGreaterThan(3);
    expect(stretch).toBeLessThan(5);
  });
});
