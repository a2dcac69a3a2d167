import { expect, test } from 'vitest';
import { poseOf, worstDeviation } from './motion.ts';
import { SCENES } from './reference.ts';

const pose = (changes = {}) => ({ mean: [0, 0, 0], min: [-1, -1, -1], max: [1, 1, 1], ...changes });
const motion = (changes = {}) =>
  Object.fromEntries([0, 20, 30].map((frame) => [frame, { lower: pose(), upper: pose(changes[frame]) }]));
const worst = (simulated, lastFrame?) =>
  worstDeviation(simulated, motion(), SCENES['bunnies-soft'].allowanceAt, lastFrame);

test('a pose is the mean and bounds of the vertices', () => {
  expect(poseOf(Float64Array.of(0, 1, -2, 3, 1, 2, 0, 4, 3))).toEqual({
    mean: [1, 2, 1],
    min: [0, 1, -2],
    max: [3, 4, 3],
  });
});

test('the recorded motion does not deviate from itself', () => {
  expect(worst(motion()).share).toBe(0);
});

test('the worst deviation is the largest share of its allowance, not the longest', () => {
  const simulated = motion({ 20: { mean: [0, -0.008, 0], max: [1.012, 1, 1] }, 30: { min: [-1, -1, -1.06] } });
  expect(worst(simulated)).toEqual({ frame: 20, object: 'upper', coordinate: 'mean y', metres: 0.008, share: 0.8 });
});

test('the allowance holds for each coordinate, and widens after its frame', () => {
  const min = [-1.03, -1.03, -1.03];
  expect(worst(motion({ 20: { min } })).share).toBeCloseTo(1.5);
  expect(worst(motion({ 30: { min } })).share).toBeCloseTo(0.25);
});

test('a short run is compared as far as it goes', () => {
  const { 30: _, ...short } = motion({ 20: { max: [1, 1, 1.01] } });
  expect(worst(short, 20).share).toBeCloseTo(0.5);
  expect(() => worst(short)).toThrow('no "lower" at frame 30');
  expect(() => worst(short, -1)).toThrow('Nothing is recorded');
});

test('a position that is not a number is the worst of all', () => {
  expect(worst(motion({ 20: { mean: [0, Number.NaN, 0] }, 30: { mean: [9, 0, 0] } })).share).toBe(Infinity);
});
