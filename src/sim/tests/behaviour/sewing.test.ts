import { expect, test } from 'vitest';
import { add, length, scale, subtract } from '../../../scene/vector.ts';
import { expectWithin, largestDistance, least, mean } from './testing/measure.ts';
import { block, CONTACT_DISTANCE, cloth, GRAVITY, NO_GRAVITY, pinBetween, turned } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

const column = (segments: number, place: number) =>
  Array.from({ length: segments + 1 }, (_, row) => row * (segments + 1) + place);
const row = (segments: number, place: number) =>
  Array.from({ length: segments + 1 }, (_, along) => place * (segments + 1) + along);
const seam = (a: number[], b: number[], names = ['left', 'right']) => ({
  a: { object: names[0], vertices: a },
  b: { object: names[1], vertices: b },
});

/** Two panels 0.2 m wide, of 4 and 3 segments, with `gap` between them. */
const panels = (gap: number, rest = {}) => ({
  gravity: NO_GRAVITY,
  time: lasting(8, 24, 2),
  objects: [cloth('left', 0.2, 4, [0, 0, 0]), cloth('right', 0.2, 3, [0.2 + gap, 0, 0])],
  seams: [seam(column(4, 4), column(3, 0))],
  ...rest,
});

/** From each vertex of the left panel's edge to the point that is as far along the right one's. */
function gapsIn(result, frame = -1, other = column(3, 0)) {
  const [left, right] = [result.points('left', frame), result.points('right', frame)];
  return column(4, 4).map((vertex, place) => {
    const edge = Math.min(Math.floor(0.75 * place), 2);
    const share = 0.75 * place - edge;
    return length(
      subtract(left[vertex], add(scale(right[other[edge]], 1 - share), scale(right[other[edge + 1]], share))),
    );
  });
}

test('borders with different vertex counts close at the set pace', async () => {
  const result = await run(panels(0.1, { sewing: { speed: 0.5 }, time: lasting(10, 24, 2) }));
  const gaps = result.states.map((_, frame) => Math.max(...gapsIn(result, frame)));
  const paces = gaps.slice(1).map((gap, frame) => 24 * (gaps[frame] - gap));
  expectWithin(Math.max(...paces), 0.5, 0.05);
  expect(gaps.at(-1)).toBeLessThan(0.00126);
});

test('a seam that starts closed is at rest: it neither pulls nor meets the barrier', async () => {
  const result = await run(panels(1.2 * CONTACT_DISTANCE));
  expect(result.total.maxContacts).toBe(0);
  expect(largestDistance(result.points('right'), result.points('right', 0))).toBeLessThan(1e-7);
});

test('reversing a path flips the seam', async () => {
  const flipped = column(3, 0).reverse();
  const scene = panels(0.1, { seams: [seam(column(4, 4), flipped)], time: lasting(16, 24, 2) });
  scene.objects[1] = cloth('right', 0.2, 3, [0.35, 0, 0], turned(100, 0, 0));
  const result = await run(scene);
  expect(Math.max(...gapsIn(result, -1, flipped))).toBeLessThan(0.002);
  expect(Math.max(...gapsIn(result))).toBeGreaterThan(0.19);
});

test('a seam holds under a load that stretches the cloth by a fifth', async () => {
  // The lower panel weighs 200 N for each metre of seam, and the cloth takes 1000 N/m.
  const scene = panels(0.002, { gravity: [5000, 0, 0], time: lasting(6, 24, 1) });
  scene.objects[0].pins = [pinBetween(0, -1, -0.099)];
  const result = await run(scene);
  const left = result.points('left');
  expectWithin(left[14][0] - left[13][0], 0.05 * 1.225, 0.03);
  expect(Math.max(...gapsIn(result))).toBeLessThan(0.002);
  expect(Math.min(...gapsIn(result))).toBeGreaterThan(0.0013);
});

test('a garment waits for its seams and then falls, and nothing else waits', async () => {
  const scene = panels(0.1, { gravity: undefined, time: lasting(6, 24, 1) });
  scene.objects.splice(1, 0, cloth('other', 0.1, 1, [0, -0.05, 0]));
  const stepsFallen = (result, name: string, frame: number) =>
    (-24 * mean(result.velocities(name, frame))[1]) / GRAVITY;
  const result = await run(scene);
  // 1.5 × 0.09875 m at 1 m/s is 3.6 steps.
  expect(mean(result.points('left', 3))[1]).toBeCloseTo(0, 4);
  expect(stepsFallen(result, 'right', 6)).toBeCloseTo(3, 1);
  expect(stepsFallen(result, 'other', 6)).toBeCloseTo(6, 1);
  const heavy = await run({ ...scene, sewing: { weightless: false } });
  expect(stepsFallen(heavy, 'left', 3)).toBeCloseTo(3, 1);
});

test('panels far apart are one island, and a run resumes with the same bits while they close', async () => {
  const scene = panels(3, { sewing: { speed: 10 }, time: lasting(13, 24, 2) });
  const whole = await run(scene);
  expect(Math.max(...gapsIn(whole))).toBeLessThan(0.002);
  const resumed = await run(scene, { resume: whole.states[5] });
  expect(largestDistance(resumed.points('left'), whole.points('left'))).toBe(0);
});

test('a sheet is sewn to itself round a bar, and hangs from it', async () => {
  const sheet = cloth('sheet', [0.1, 0.4], 8, [0, 0.03, 0]);
  const bar = block('bar', [0.3, 0.04, 0.04], 1, [0, 0, 0], { type: 'collider' });
  const seams = [seam(row(8, 0), row(8, 8), ['sheet', 'sheet'])];
  const sewing = { speed: 0.8, weightless: false };
  const result = await run({ time: lasting(20, 24, 2), objects: [sheet, bar], seams, sewing });
  const points = result.points('sheet');
  const [first, last] = [0, 8].map((place) => row(8, place).map((vertex) => points[vertex]));
  expect(largestDistance(first, last)).toBeLessThan(0.002);
  expect(least(points)).toBeGreaterThan(-0.25);
  expect(mean(first)[1]).toBeLessThan(-0.05);
});
