import { expect, test } from 'vitest';
import { largestDistance, mean } from './testing/measure.ts';
import { block, ground, turned } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

async function topple(youngsModulus: number, backend: 'cpu' | 'gpu') {
  const plank = block('plank', [0.05, 0.4, 0.1], [1, 8, 2], [0, 0.2, 0], {
    ...turned(0, 0, 20),
    material: { youngsModulus },
  });
  const result = await run({ time: lasting(8, 24, 4), objects: [plank, ground()] }, { backend });
  return result.points('plank');
}

test.each([
  { youngsModulus: 1e9, backend: 'cpu' },
  { youngsModulus: 1e10, backend: 'cpu' },
  { youngsModulus: 1e9, backend: 'gpu' },
] as const)('a plank of $youngsModulus Pa topples as fast as a softer one on the $backend', async (stiff) => {
  const softer = await topple(1e7, 'cpu');
  expect(mean(softer)[0]).toBeLessThan(-0.1);
  expect(largestDistance(await topple(stiff.youngsModulus, stiff.backend), softer)).toBeLessThan(0.005);
});
