import { expect, test } from 'vitest';
import { cube, writeScene } from '../testing/scenes.ts';
import { openStudio } from './testing/open-studio.ts';

test('a scene past a limit opens with its problem, and can be edited back within it', async () => {
  const geometry = { primitive: 'box', segments: 100 };
  const file = writeScene({ objects: [cube({ geometry }), cube({ name: 'second', geometry })] });
  const { opened, settled, send } = await openStudio(file);
  expect(opened.document).not.toBeNull();
  expect((await settled()).problems).toMatchObject([
    { severity: 'error', object: 'second', message: expect.stringContaining('12,000,000 elements, over the limit') },
  ]);
  send({ version: 1, objects: [cube()] });
  expect((await settled()).scene.objects).toHaveLength(1);
});
