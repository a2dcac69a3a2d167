import { expect, test } from 'vitest';
import { bulkVelocity, expectWithin, largestDistance, least, most, shifted } from './testing/measure.ts';
import { ball, block, CONTACT_DISTANCE, cloth, GRAVITY, ground, pinAll } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

const SLIPPERY = { material: { friction: 0 } };

test.each([
  { sheet: 'a collider', fixed: { type: 'collider' } },
  { sheet: 'pinned cloth', fixed: { pins: [pinAll()] } },
])('R03: a card 1 mm above a parallel sheet of $sheet ends every step and settles at its height', async ({ fixed }) => {
  const card = cloth('card', [0.06, 0.09], [4, 6], [0, 0.001, 0], SLIPPERY);
  const sheet = cloth('sheet', 0.3, 10, [0, 0, 0], { ...SLIPPERY, ...fixed });
  const result = await run({ time: lasting(25, 24, 4), objects: [card, sheet] });
  expect(result.total.steps).toBe(100);
  expect(least(result.points('card'))).toBeGreaterThan(0);
  expect(most(result.points('card'))).toBeLessThan(1.1 * CONTACT_DISTANCE);
  expect(Math.max(...result.velocities('card').map(([, upward]) => Math.abs(upward)))).toBeLessThan(0.001);
});

test('R13: a stiff cube 100 m away does not change a drape', async () => {
  const drape = [
    cloth('sheet', 0.6, 12, [0.02, 0.32, 0.01]),
    ball('ball', 0.15, 16, [0, 0.15, 0], { type: 'collider' }),
    ground(),
  ];
  const cube = block('cube', 1, 2, [100, 0.6, 0], { material: { youngsModulus: 1e9 } });
  const time = lasting(12, 24, 4);
  const [alone, together] = [await run({ time, objects: drape }), await run({ time, objects: [cube, ...drape] })];
  expect(least(alone.points('sheet'))).toBeLessThan(0.1);
  expect(least(together.points('cube'))).toBeLessThan(0.01);
  for (let frame = 1; frame <= time.end; frame++)
    expect(largestDistance(together.points('sheet', frame), alone.points('sheet', frame))).toBeLessThan(0.001);
});

test('R14: a soft ball that lands off-centre on the edge of a box slides off, and nothing clings', async () => {
  const soft = ball('ball', 0.1, 16, [0.03, 0.15, 0], { material: { friction: 0, youngsModulus: 2e4 } });
  const box = block('box', 0.5, 1, [-0.25, -0.25, 0], { type: 'collider', ...SLIPPERY });
  const result = await run({ time: lasting(18, 24, 4), objects: [soft, box] });
  expect(result.total.maxContacts).toBeGreaterThan(0);
  expect(result.reports.at(-1).maxContacts).toBe(0);
  expect(least(result.points('ball'), 0)).toBeGreaterThan(CONTACT_DISTANCE);
  expect(most(result.points('ball'))).toBeLessThan(0);
  expectWithin(24 * (bulkVelocity(result, 'ball', -2)[1] - bulkVelocity(result, 'ball')[1]), GRAVITY, 0.01);
});

test('R19: a pinned sheet moving at 1 m/s is where it should be in each of 120 frames', async () => {
  const sheet = cloth('sheet', 1, 8, [0, 1, 0], { pins: [pinAll({ velocity: [1, 0, 0] })] });
  const result = await run({ time: lasting(120, 24, 4), objects: [sheet] });
  for (let frame = 1; frame <= 120; frame++) {
    const expected = shifted(result.points('sheet', 0), [frame / 24, 0, 0]);
    expect(largestDistance(result.points('sheet', frame), expected), `frame ${frame}`).toBeLessThan(1e-5);
  }
});
