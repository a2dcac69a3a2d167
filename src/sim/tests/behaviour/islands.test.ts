import { expect, test } from 'vitest';
import { bulkVelocity, least, most } from './testing/measure.ts';
import { block, CONTACT_DISTANCE, ground, NO_GRAVITY } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

const headOn = (speed: number) =>
  [-1, 1].map((side) =>
    block(side < 0 ? 'left' : 'right', 0.2, 2, [side, 0.01 * side, 0.005 * side], {
      velocity: [-side * speed, 0, 0],
      material: { youngsModulus: 1e7 },
    }),
  );

test.each([
  { when: 'over many frames', speed: 2, time: lasting(14) },
  { when: 'within one frame', speed: 8, time: lasting(1, 4, 12) },
])('two distant bodies that fly into each other $when collide', async ({ speed, time }) => {
  const result = await run({ time, gravity: NO_GRAVITY, objects: headOn(speed) });
  expect(result.total).toMatchObject({ steps: time.end * time.substeps });
  expect(result.total.maxContacts).toBeGreaterThan(0);
  expect(bulkVelocity(result, 'left')[0]).toBeLessThan(speed / 2);
  expect(bulkVelocity(result, 'right')[0]).toBeGreaterThan(-speed / 2);
});

test('twelve separate bodies each land on the ground', async () => {
  const cubes = Array.from({ length: 12 }, (_, i) => block(`cube ${i}`, 0.1, 1, [i ** 1.5, 0.06 + 0.005 * i, i % 3]));
  const result = await run({ time: lasting(12, 24, 2), objects: [...cubes, ground()] });
  for (const { name } of cubes) {
    expect(least(result.points(name))).toBeLessThan(CONTACT_DISTANCE);
    expect(most(result.points(name))).toBeCloseTo(0.1, 2);
  }
});
