import { describe, expect, it } from 'vitest';
import { seeded } from '../../testing/random.ts';
import { fromPoints, fromVectors, POINT_FORMAT, toPoints, toVectors } from './point.ts';

const { CELL_SIZE, FINE_BITS } = POINT_FORMAT;
const STEP = CELL_SIZE / 2 ** FINE_BITS;

const random = seeded(8);
const positions = Float64Array.from([
  ...[0, STEP, -STEP, CELL_SIZE, -CELL_SIZE, CELL_SIZE - STEP / 4, -STEP / 4, 131071.9, -131071.9],
  ...[1e-9, 1e-4, 1, 100, 1e5].flatMap((size) => Array.from({ length: 60 }, () => size * random.number())),
]);

describe('fixed-point positions', () => {
  it('come back within half a step', () => {
    const errors = fromPoints(toPoints(positions)).map((metres, index) => Math.abs(metres - positions[index]));
    expect(errors.length).toBe(positions.length);
    expect(Math.max(...errors)).toBeLessThanOrEqual(STEP / 2);
  });

  it('lose nothing on later round trips, so that a run can be resumed', () => {
    const points = toPoints(positions);
    expect(toPoints(fromPoints(points))).toEqual(points);
  });

  it('keep the fine part within one cell', () => {
    const fine = toPoints(positions).filter((_, word) => word % 8 >= 4);
    expect(Math.min(...fine)).toBe(0);
    expect(Math.max(...fine)).toBe(2 ** FINE_BITS - 1);
  });

  it.each([2 ** 17, -1e9, Infinity, NaN])('refuse %d', (metres) => {
    expect(() => toPoints(Float64Array.of(0, metres, 0))).toThrow('Use the CPU back end');
  });
});

it('vectors are padded to four numbers and back', () => {
  const triples = Float64Array.of(1, 2, 3, 4, 5, 6);
  expect(toVectors(triples)).toEqual(Float32Array.of(1, 2, 3, 0, 4, 5, 6, 0));
  expect(fromVectors(toVectors(triples))).toEqual(triples);
});
