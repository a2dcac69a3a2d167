import fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeNames } from './names.ts';

test('a name that is fine keeps it, ahead of one that had to change', () => {
  expect(safeNames(['a/b', 'a_b', 'c', 'c', 'c_2', ''], /\//g)).toEqual(['a_b_2', 'a_b', 'c', 'c_3', 'c_2', '_']);
});

test('safe names are distinct, not empty, and free of what is forbidden', () => {
  const name = fc.string({ unit: fc.constantFrom('/', '_', '2'), maxLength: 3 });
  const property = fc.property(fc.array(name), (names) => {
    expect(new Set(safeNames(names, /\//g).filter((safe) => /^[^/]+$/.test(safe))).size).toBe(names.length);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});
