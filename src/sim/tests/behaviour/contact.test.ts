import { describe, expect, test } from 'vitest';
import { isInside } from '../../../geometry/inside.ts';
import { smallestDistance } from '../../../geometry/smallest-distance.ts';
import { heightAbove, surfaceOf } from '../../../jobs/surfaces.ts';
import { BACKENDS } from './testing/devices.ts';
import { least, longest, mean, most } from './testing/measure.ts';
import { ball, block, CONTACT_DISTANCE, cloth, ground, NO_GRAVITY, pinBetween, turned } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

// `run` tests every frame for crossings. Each test adds that nothing went right through between two frames.

test('a ball that flies ten times its width in a step takes a sheet along', async () => {
  const objects = [
    ball('ball', 0.05, 8, [0.01, 0.2, 0.02], { velocity: [0, -24, 0] }),
    cloth('sheet', 0.5, 8, [0, 0, 0]),
  ];
  const result = await run({ time: lasting(2), gravity: NO_GRAVITY, objects });
  expect(most(result.points('ball'))).toBeLessThan(-1);
  expect(least(result.points('sheet'))).toBeLessThan(least(result.points('ball')));
});

test('a fast ball does not get through a sheet that is held at both ends', async () => {
  const pins = [pinBetween(0, -1, -0.249), pinBetween(0, 0.249, 1)];
  const objects = [
    ball('ball', 0.05, 8, [0.01, 0.2, 0.02], { velocity: [0, -20, 0], material: { youngsModulus: 1e6 } }),
    cloth('sheet', 0.5, 8, [0, 0, 0], { pins, material: { stretchStiffness: 1e4, shearStiffness: 1e3 } }),
  ];
  const result = await run({ time: lasting(5, 96), gravity: NO_GRAVITY, objects });
  expect(mean(result.velocities('ball'))[1]).toBeGreaterThan(0);
  expect(mean(result.points('ball'))[1]).toBeGreaterThan(least(result.points('sheet')));
});

test('a strip lowered onto the ground folds onto itself', async () => {
  const pins = [pinBetween(1, 0.59, 1, { velocity: [0, -0.5, 0] })];
  const strip = cloth('strip', [0.6, 0.1], [30, 2], [0, 0.305, 0], { ...turned(0, 0, 88), pins });
  const result = await run({ time: lasting(27, 24, 2), objects: [strip, ground()] });
  expect(smallestDistance([surfaceOf(result.body('strip'), result.states.at(-1).positions)])).toBeLessThan(
    CONTACT_DISTANCE,
  );
});

test('cloth drapes over a soft solid', async () => {
  const objects = [
    block('cube', 0.2, 2, [0, 0.101, 0]),
    cloth('sheet', 0.4, 8, [0.01, 0.22, 0.02], turned(0, 20, 0)),
    ground(),
  ];
  const result = await run({ time: lasting(12, 24, 2), objects });
  const cube = { positions: result.points('cube').flat(), triangles: result.body('cube').triangles };
  expect(result.points('sheet').filter((point) => isInside(point, cube))).toEqual([]);
  expect(most(result.points('sheet'))).toBeGreaterThan(most(result.points('cube')));
  expect(least(result.points('sheet'))).toBeLessThan(0.15);
});

test.each([0, 0.5])('exactly aligned cubes stack, with friction %s', async (friction) => {
  const material = { friction, youngsModulus: 1e7 };
  const cubes = [0, 1, 2].map((level) => block(`cube ${level}`, 0.2, 2, [0, 0.11 + 0.22 * level, 0], { material }));
  const result = await run({ time: lasting(8, 24, 2), objects: [...cubes, ground(friction)] });
  for (const level of [1, 2]) {
    const gap = mean(result.points(`cube ${level}`))[1] - mean(result.points(`cube ${level - 1}`))[1] - 0.2;
    expect(gap).toBeGreaterThan(-0.001);
    expect(gap).toBeLessThan(CONTACT_DISTANCE);
  }
});

test('a solid and a cloth thrown into a trough of two tilted grounds stay in it', async () => {
  const sides = [30, -40].map((degrees) =>
    ground(0.2, { name: `${degrees}°`, transform: { position: [1, 2, 3], rotation: [0, 25, degrees] } }),
  );
  const velocity = [0, -5, 0];
  const objects = [
    block('cube', 0.2, 2, [1, 2.4, 3], { velocity }),
    cloth('sheet', 0.2, 4, [1.2, 2.4, 3.4], { velocity }),
    ...sides,
  ];
  const result = await run({ time: lasting(12, 24, 2), objects });
  for (const name of ['cube', 'sheet']) {
    const heights = result.shot.grounds.flatMap((side) => result.points(name).map((point) => heightAbove(side, point)));
    expect(Math.min(...heights)).toBeLessThan(CONTACT_DISTANCE);
  }
});

describe.each(BACKENDS)('on the %s', (backend) => {
  test('a 64 kg block lands on 10 g of cloth on the ground, and rests there', async () => {
    const objects = [
      block('weight', 0.2, 2, [0.01, 0.15, 0.02], {
        material: { density: 8000, youngsModulus: 1e8 },
        ...turned(0, 15, 0),
      }),
      cloth('silk', 0.4, 8, [0, 0.002, 0], { material: { preset: 'silk' } }),
      ground(),
    ];
    const result = await run({ time: lasting(12, 24, 2), objects }, { backend });
    const middleOfSilk = result.points('silk')[40];
    expect(least(result.points('weight'))).toBeGreaterThan(middleOfSilk[1]);
    expect(least(result.points('weight'))).toBeLessThan(2 * CONTACT_DISTANCE);
    expect(longest(result.velocities('weight'))).toBeLessThan(0.01);
  });

  test.each([0, 1e-6, 0.5, 3])('two edges that meet head on at %s° from parallel stop each other', async (degrees) => {
    const material = { friction: 0, youngsModulus: 1e7 };
    const objects = [
      block('moving', 0.2, 1, [0, 0.3, 0], { ...turned(45, degrees, 0), material, velocity: [0, -1, 0] }),
      block('fixed', [0.4, 0.2, 0.2], 1, [0, 0, 0], {
        ...turned(45, 0, 0),
        type: 'collider',
        material: { friction: 0 },
      }),
    ];
    const result = await run({ time: lasting(4, 100), gravity: NO_GRAVITY, objects }, { backend });
    expect(result.total.maxContacts).toBeGreaterThan(0);
    expect(mean(result.velocities('moving'))[1]).toBeGreaterThan(-0.1);
  });

  test.each([
    { obstacle: 'the ground', object: ground() },
    { obstacle: 'a collider', object: cloth('plate', 1, 2, [0.03, 0, 0.01], { type: 'collider' }) },
  ])('pins driven into $obstacle yield, and the report says by how much', async ({ object }) => {
    const motion = { velocity: [0, -0.5, 0] };
    for (const body of [
      cloth('driven', 0.2, 4, [0, 0.05, 0], { pins: [{ select: { vertices: [12] }, motion }] }),
      block('driven', 0.1, 2, [0, 0.1, 0], { pins: [pinBetween(1, 0, 0.051, motion)] }),
    ]) {
      const result = await run({ time: lasting(6, 24, 2), objects: [object, body] }, { backend });
      expect(result.reports[0].pinYield).toBeUndefined();
      const { body: name, vertex, distance } = result.reports.at(-1).pinYield;
      expect(name).toBe('driven');
      expect([...result.body(name).pins[0].vertices]).toContain(vertex);
      expect(least(result.points(name))).toBeGreaterThan(0);
      expect(Math.abs(distance - (0.5 * (6 / 24) - 0.05))).toBeLessThan(CONTACT_DISTANCE);
    }
  });
});
