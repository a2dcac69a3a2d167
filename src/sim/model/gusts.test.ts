import { expect, it } from 'vitest';
import { add, length, scale, subtract } from '../../scene/vector.ts';
import { gustAt } from '../testing/energy-terms-of-air.ts';
import { seeded } from '../testing/random.ts';
import { gustsAt } from './gusts.ts';
import { inputIn } from './keys.ts';

const wind = { velocity: [3, 0, 4], turbulence: 0.4, seed: 1 };
const steady = { timeStep: 0.01, wind };
const after = (input, steps) => gustsAt(input, inputIn(input, steps - 1).wind, steps);
const random = seeded(5);
const places = Array.from({ length: 2000 }, () => random.vector(100));
const rootMeanSquare = (vectorAt) => Math.hypot(...places.map((at) => length(vectorAt(at)))) / places.length ** 0.5;

it('has the strength that turbulence and speed give, and no divergence', () => {
  const gusts = after(steady, 10);
  expect(rootMeanSquare((at) => gustAt(gusts, at)) / 2).toBeCloseTo(1, 1);
  const slope = (axis) =>
    (gustAt(gusts, [0, 0, 0].with(axis, 1e-5))[axis] - gustAt(gusts, [0, 0, 0].with(axis, -1e-5))[axis]) / 2e-5;
  expect(Math.abs(slope(0))).toBeGreaterThan(0.1);
  expect(slope(0) + slope(1) + slope(2)).toBeCloseTo(0, 5);
});

it('goes with the wind, and differs with the seed', () => {
  const [before, later] = [after(steady, 10), after(steady, 12)];
  const change = (gusts, offset) =>
    rootMeanSquare((at) => subtract(gustAt(gusts, add(at, offset)), gustAt(before, at)));
  expect(change(later, scale(wind.velocity, 0.02))).toBeLessThan(change(later, [0, 0, 0]) / 1.5);
  expect(change(after({ ...steady, wind: { ...wind, seed: 2 } }, 10), [0, 0, 0])).toBeGreaterThan(2);
});

it('is the same until keys change the wind, and in whatever order the steps are asked for', () => {
  const keys = [
    { seconds: 1, value: wind.velocity },
    { seconds: 2, value: [-9, 1, 0] },
  ];
  const keyed = () => ({ ...steady, keyed: [{ path: ['wind', 'velocity'], keys }] });
  const input = keyed();
  after(input, 300);
  expect(after(input, 150)).toEqual(after(keyed(), 150));
  expect(after(input, 90)).toEqual(after(steady, 90));
});
