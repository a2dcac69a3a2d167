import { expect, test } from 'vitest';
import { largestDistance, longest } from './testing/measure.ts';
import { cloth } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

test('R03: a card on a parallel sheet neither slides nor turns without friction', async () => {
  const material = { friction: 0 };
  const card = cloth('card', [0.06, 0.09], [4, 6], [0, 0.001, 0], { material });
  const sheet = cloth('sheet', 0.3, 10, [0, 0, 0], { material, type: 'collider' });
  const result = await run({ time: lasting(25, 24, 4), objects: [card, sheet] });
  expect(longest(result.velocities('card'))).toBeLessThan(0.001);
  expect(largestDistance(result.points('card'), result.points('card', 0))).toBeLessThan(0.001);
});
