import { expect, test } from 'vitest';
import { bulkVelocity } from './testing/measure.ts';
import { block, NO_GRAVITY } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

test.each([
  { start: 0.11, speed: 40, fps: 96 },
  { start: 0.11, speed: 10, fps: 24 },
  { start: 1, speed: 8, fps: 4 },
])('cubes that meet head on at $speed m/s within a step of 1/$fps s stop each other', async ({ start, speed, fps }) => {
  const cube = (name: string, side: number) =>
    block(name, 0.2, 2, [side * start, 0.01 * side, 0.005 * side], { velocity: [-side * speed, 0, 0] });
  const result = await run({
    time: lasting(1, fps),
    gravity: NO_GRAVITY,
    objects: [cube('left', -1), cube('right', 1)],
  });
  // Going no further than the middle means a mean speed over the step of at most this.
  expect(bulkVelocity(result, 'left')[0]).toBeLessThan(start * fps);
});
