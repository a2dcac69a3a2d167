import { expect, test } from 'vitest';
import { measureScene } from '../../../../bench/measure.ts';
import { describeShared } from '../../../scene/testing/shared-data.ts';
import { temporaryFolder } from '../../../scene/testing/temporary-folder.ts';
import { block, NO_GRAVITY, pinBetween } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

describeShared('the reference scenes', () => {
  test('the cantilever follows the recorded motion', async () => {
    const { report, crossings, deviation } = await measureScene(
      'cantilever',
      { backend: 'cpu', threads: 1 },
      temporaryFolder(),
    );
    expect(report).toMatchObject({ steps: 80, unconvergedSteps: 0 });
    expect(crossings).toBe(0);
    expect(deviation.share).toBeLessThan(1);
  });
});

test('a mat twisted on the GPU goes well into self-contact without a crossing', async () => {
  const spin = (degreesPerSecond: number) => ({ spin: { axis: [1, 0, 0], degreesPerSecond } });
  const mat = block('mat', [0.5, 0.01, 0.3], [10, 1, 6], [0, 0, 0], {
    material: { model: 'neo-hookean', youngsModulus: 2e4, friction: 0 },
    pins: [pinBetween(0, -1, -0.249, spin(-90)), pinBetween(0, 0.249, 1, spin(90))],
  });
  const { reports } = await run({ time: lasting(24, 8), gravity: NO_GRAVITY, objects: [mat] }, { backend: 'gpu' });
  expect(reports[0].maxContacts).toBe(0);
  for (const { maxContacts } of reports.slice(-6)) expect(maxContacts).toBeGreaterThan(4);
});
