import { expect, test } from 'vitest';
import { boundsOf, isEmpty, unionOf } from './bounds.ts';

test('an empty box adds nothing to a union', () => {
  expect(isEmpty(boundsOf([]))).toBe(true);
  expect(unionOf([boundsOf([1, 5, -2, 3, 4, -1]), boundsOf([]), boundsOf([2, 9, -7])])).toEqual({
    min: [1, 4, -7],
    max: [3, 9, -1],
  });
});
