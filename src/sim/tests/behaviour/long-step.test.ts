import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { packageRoot } from '../../../jobs/package-root.ts';
import { writeScene } from '../../../jobs/testing/scenes.ts';
import { block, NO_GRAVITY } from './testing/objects.ts';

// A child's peak memory starts from its parent's size, so this file simulates nothing in its own process.
async function pliant(...args: string[]) {
  const job = promisify(execFile)(process.execPath, [join(packageRoot(), 'bin', 'pliant.js'), ...args, '--json']);
  onTestFinished(() => void job.child.kill('SIGKILL'));
  return JSON.parse((await job).stdout);
}

test('R18: a block of 10³ cells hits another at 10 m/s in a step of 0.1 s, which ends within 1 GB', async () => {
  const scene = writeScene({
    time: { fps: 10, start: 0, end: 1, substeps: 1 },
    gravity: NO_GRAVITY,
    objects: [block('moving', 1, 10, [-1.1, 0, 0], { velocity: [10, 0, 0] }), block('struck', 1, 10, [0, 0, 0])],
  });
  const result = await pliant('sim', scene, '--backend', 'cpu', '--threads', '1');
  expect(result).toMatchObject({ steps: 1, unconvergedSteps: 0 });
  expect(result.maxContacts).toBeGreaterThan(0);
  expect(result.peakMemoryMB).toBeLessThan(1000);
  expect(await pliant('verify', scene)).toMatchObject({ frames: 2, crossings: 0 });
});
