import { expect, test } from 'vitest';
import { bulkVelocity, expectWithin, mean } from './testing/measure.ts';
import { block, cloth, GRAVITY, ground, pinAll } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

const slab = (height: number, velocity: number[], friction: number) =>
  block('slider', [0.2, 0.04, 0.2], 1, [0, 0.02 + height, 0], { velocity, material: { friction, youngsModulus: 1e7 } });
const patch = (height: number, velocity: number[], friction: number) =>
  cloth('slider', 0.2, 2, [0, height, 0], { velocity, material: { friction } });
const table = (friction: number, rest) =>
  block('table', [4, 0.1, 4], 1, [0, -0.05, 1], { material: { friction }, ...rest });

test.each([
  { pair: 'a solid on the ground', slider: slab, own: 0.1, under: ground(0.9) },
  { pair: 'a solid on a collider', slider: slab, own: 0.9, under: table(0.1, { type: 'collider' }) },
  { pair: 'cloth on a solid', slider: patch, own: 0.18, under: table(0.5, { pins: [pinAll()] }) },
])('friction of $pair is the geometric mean', async ({ slider, own, under }) => {
  const result = await run({ time: lasting(20, 50), objects: [slider(0.0009, [2, 0, 0], own), under] });
  const speedAt = (frame: number) => mean(result.velocities('slider', frame))[0];
  expectWithin((speedAt(10) - speedAt(20)) / (10 / 50), 0.3 * GRAVITY, 0.03);
});

test('with more friction iterations, a landing is braked within its own step, as Coulomb says', async () => {
  const [friction, timeStep] = [0.3, 0.02];
  const impulses = async (frictionIterations: number) => {
    const objects = [slab(0.003, [2, -1, 0], friction), ground(friction)];
    const result = await run({
      time: lasting(1, 1 / timeStep),
      solver: { frictionIterations, tolerance: 1e-4 },
      objects,
    });
    const [x, y] = bulkVelocity(result, 'slider');
    return { braking: 2 - x, normal: y + 1 + GRAVITY * timeStep };
  };
  expect((await impulses(1)).braking).toBeCloseTo(0, 3);
  const { braking, normal } = await impulses(4);
  expect(normal).toBeGreaterThan(1);
  expectWithin(braking, friction * normal, 0.02);
});

test('R15: a block with friction 0.5 on a slope of 20° drifts under 1 mm in 10 s, with default settings', async () => {
  const resting = block('block', 0.2, 2, [0, 0.1005, 0], { material: { youngsModulus: 1e7 } });
  const slope = { name: 'slope', type: 'group', transform: { rotation: [0, 0, 20] }, children: [resting, ground()] };
  const result = await run({ time: { end: 241 }, objects: [slope] });
  const [start, end] = [0, -1].map((frame) => mean(result.points('block', frame)));
  expect(Math.hypot(...end.map((part, axis) => part - start[axis]))).toBeLessThan(0.001);
});
