import { expect, test } from 'vitest';
import { barOf, stretchText } from './bar.ts';

test('a run shows what is cached, being solved and still to come', () => {
  const cache = { outdated: false, firstFrame: 1, lastFrame: 5, unconverged: [3, 4] };
  expect(barOf({ start: 1, end: 9 }, cache, 6).map(stretchText)).toEqual([
    'Still to simulate: frames 7 to 9',
    'Cached: frames 1 to 5',
    'Solving: frame 6',
    'Not converged: frames 3 to 4',
  ]);
});

test('a change of keys outdates the later frames alone', () => {
  const cache = { outdated: true, validThrough: 4, firstFrame: 1, lastFrame: 7, unconverged: [] };
  expect(barOf({ start: 1, end: 9 }, cache, null).map(stretchText)).toEqual([
    'Cached: frames 1 to 4',
    'Outdated: frames 5 to 7',
  ]);
});

test('a take with another start frame is cut to the shot', () => {
  const cache = { outdated: true, firstFrame: -10, lastFrame: 5, unconverged: [-4] };
  expect(barOf({ start: 1, end: 9 }, cache, null).map(stretchText)).toEqual(['Outdated: frames 1 to 5']);
  expect(barOf({ start: 1001, end: 1009 }, cache, null)).toEqual([]);
});
