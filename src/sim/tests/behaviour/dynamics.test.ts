import { describe, expect, test } from 'vitest';
import { add, cross, length, scale, subtract } from '../../../scene/vector.ts';
import { invertedTets, largestDistance, longest, mean, momentum } from './testing/measure.ts';
import { ball, block, cloth, ground, NO_GRAVITY, pinBetween, turned } from './testing/objects.ts';
import { disturbed, lasting, run } from './testing/run.ts';

test.each([0, 0.5])('a glancing collision with friction %s keeps momentum', async (friction) => {
  const light = { velocity: [2, 0, 0.3], material: { friction, density: 500 } };
  const heavy = { velocity: [-0.5, 0, 0], material: { friction, density: 2000 }, ...turned(10, 20, 0) };
  const objects = [ball('light', 0.1, 12, [-0.15, 0.03, 0], light), block('heavy', 0.2, 2, [0.15, 0, 0], heavy)];
  const result = await run({ time: lasting(20, 100), gravity: NO_GRAVITY, objects });
  const gain = (name: string) => subtract(momentum(result, name), momentum(result, name, 0));
  expect(length(gain('light'))).toBeGreaterThan(0.5 * length(momentum(result, 'light', 0)));
  expect(length(add(gain('light'), gain('heavy')))).toBeLessThan(0.01 * length(gain('light')));
});

describe.each([
  {
    vibration: 'a solid that stretches',
    body: (damping) => block('body', 0.2, 2, [0, 0, 0], { material: { damping, youngsModulus: 1e4 } }),
    velocity: ([x]) => [x, 0, 0],
  },
  {
    vibration: 'a cloth that stretches',
    body: (damping) =>
      cloth('body', 0.2, 4, [0, 0, 0], { material: { damping, stretchStiffness: 2, shearStiffness: 1 } }),
    velocity: ([x]) => [x, 0, 0],
  },
  {
    vibration: 'a cloth that bends',
    body: (damping) => cloth('body', 0.2, 4, [0, 0, 0], { material: { damping, bendStiffness: 2e-3 } }),
    velocity: ([x]) => [0, 10 * (x * x - 0.00375), 0],
  },
])('damping of $vibration', ({ body, velocity }) => {
  const runWith = async (damping: number, start) => {
    const scene = {
      time: lasting(15, 50, 20),
      gravity: NO_GRAVITY,
      solver: { tolerance: 1e-4 },
      objects: [body(damping)],
    };
    return run(scene, { resume: await disturbed(scene, { velocity: start }) });
  };

  test('stills the vibration', async () => {
    const lateSpeed = async (damping: number) => {
      const result = await runWith(damping, velocity);
      return longest([-1, -2, -3, -4].flatMap((frame) => result.velocities('body', frame)));
    };
    expect(await lateSpeed(0.02)).toBeLessThan(0.1 * (await lateSpeed(0)));
  });

  test('leaves translation and spin alone', async () => {
    const [drift, spin] = [[1, 2, -1] as const, [0, 3, 0] as const];
    const rigid = (point) => add(drift, cross(spin, point));
    const [damped, free] = [await runWith(0.02, rigid), await runWith(0, rigid)];
    expect(length(subtract(mean(damped.points('body')), scale(drift, 0.3)))).toBeLessThan(1e-4);
    // The corners have turned through more than 0.1 m.
    expect(largestDistance(damped.points('body'), free.points('body'))).toBeLessThan(0.001);
  });
});

describe('a stable neo-Hookean cube regains its shape', () => {
  const scene = { time: lasting(24), gravity: NO_GRAVITY, objects: [block('cube', 0.3, 3, [0, 0, 0])] };
  const isInner = (point) => point.every((value) => Math.abs(value) < 0.1);
  const spans = (points) => points.flatMap((a) => points.map((b) => length(subtract(a, b))));

  test.each([
    { from: 'being crushed to 2% of its height', inverts: false, position: ([x, y, z]) => [x, 0.02 * y, z] },
    { from: 'having its core inside out', inverts: true, position: (point) => scale(point, isInner(point) ? -1 : 1) },
  ])('from $from', async ({ position, inverts }) => {
    const result = await run(scene, { resume: await disturbed(scene, { position }) });
    const inverted = invertedTets(result, 'cube');
    expect([inverted[0] > 0, inverted.at(-1)]).toEqual([inverts, 0]);
    const rest = spans((await run({ ...scene, time: lasting(0) })).points('cube'));
    const errors = spans(result.points('cube')).map((span, pair) => Math.abs(span - rest[pair]));
    expect(Math.max(...errors)).toBeLessThan(0.001);
  });
});

test('neo-Hookean tets never invert under a blow that inverts stable ones', async () => {
  const invertedWith = async (model: string) => {
    const material = { model, youngsModulus: 1e4, poissonRatio: 0.3 };
    const cube = block('cube', 0.3, 3, [0, 0.3, 0], { ...turned(20, 0, 30), material, velocity: [0, -10, 0] });
    return Math.max(...invertedTets(await run({ time: lasting(10, 200), objects: [cube, ground()] }), 'cube'));
  };
  expect(await invertedWith('stable-neo-hookean')).toBeGreaterThan(0);
  expect(await invertedWith('neo-hookean')).toBe(0);
});

test('every preconditioner gives the same motion, and MAS in fewer iterations', async () => {
  const beam = block('beam', [0.6, 0.06, 0.2], [12, 2, 4], [0.3, 0, 0], {
    material: { youngsModulus: 3e6 },
    pins: [pinBetween(0, -1, 0.001)],
  });
  const objects = [beam, cloth('sheet', 0.15, 4, [0.3, 0.035, 0.01])];
  const runWith = (preconditioner) => run({ time: lasting(8), solver: { preconditioner, tolerance: 1e-4 }, objects });
  const [jacobi, mas, auto] = [await runWith('jacobi'), await runWith('mas'), await runWith('auto')];
  expect(jacobi.reports.at(-1).maxContacts).toBeGreaterThan(0);
  for (const other of [mas, auto])
    for (const name of ['beam', 'sheet'])
      expect(largestDistance(other.points(name), jacobi.points(name))).toBeLessThan(1e-4);
  expect(mas.total.linearIterations).toBeLessThan(jacobi.total.linearIterations);
});
