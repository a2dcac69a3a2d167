import { expect, test } from 'vitest';
import { block, pinAll } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

test('a body that goes out and comes back within one frame hits what is in its way', async () => {
  // Unhindered, it would rise 4.9 m and end the frame near its start.
  const thrown = block('thrown', 0.2, 1, [0, 0, 0], { velocity: [0, 9.81, 0] });
  const lid = block('lid', [0.6, 0.2, 0.6], 1, [0, 3, 0], { pins: [pinAll()] });
  const result = await run({ time: lasting(1, 0.5, 48), objects: [thrown, lid] });
  expect(result.total.maxContacts).toBeGreaterThan(0);
});
