import { expect, it } from 'vitest';
import { matchPaths } from './stitches.ts';

const along = (xs: number[], vertices = xs.map((_, vertex) => vertex)) => ({
  vertices,
  positions: xs.flatMap((x) => [x, 0, 0]),
});
const to = (vertex: number, from: number, share = 0, next = share ? from + 1 : from) => ({
  vertex,
  from,
  to: next,
  share,
});

it('matches two paths by their shares of length, and ties vertices that meet once', () => {
  expect(matchPaths(along([0, 1, 4]), along([0, 4, 6, 8]))).toEqual([
    [to(0, 0), to(1, 0, 0.5), to(2, 3)],
    [to(1, 1, 1 / 3), to(2, 1, 2 / 3)],
  ]);
});

it('flips with a reversed path', () => {
  expect(matchPaths(along([0, 1, 4]), along([0, 1], [1, 0]))).toEqual([[to(0, 1), to(1, 1, 0.25, 0), to(2, 0)], []]);
});

it('gathers a path onto one vertex', () => {
  expect(matchPaths(along([0, 1]), along([5]))).toEqual([[to(0, 0), to(1, 0)], []]);
});

it('ties the two ends of a loop once', () => {
  const loop = along([0, 1, 2], [0, 1, 2, 0]);
  expect(matchPaths(loop, loop)).toEqual([[to(0, 0), to(1, 1), to(2, 2)], []]);
});
