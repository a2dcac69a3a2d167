import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../scene/testing/temporary-folder.ts';
import { loadShot } from '../load.ts';
import { cachePoses, LANDING, sheet, writeScene } from '../testing/scenes.ts';
import { openStudio } from './testing/open-studio.ts';

test('frames and a scene file that something else writes are noticed', async () => {
  const file = writeScene(LANDING);
  const { until, opened } = await openStudio(file);
  expect(opened).toMatchObject({ cache: null, changedOnDisk: false });
  await cachePoses(await loadShot(file));
  expect((await until(({ cache }) => cache?.lastFrame === 6)).cache.outdated).toBe(false);

  const ours = readFileSync(file);
  writeFileSync(file, '{}');
  expect((await until(({ changedOnDisk }) => changedOnDisk)).document).toBe(opened.document);
  writeFileSync(file, ours);
  await until(({ changedOnDisk }) => !changedOnDisk);
});

test('a mesh that changes behind a link is read again', async () => {
  const triangle = (height: number) => `v 0 ${height} 0\nv 0 0 1\nv 1 0 0\nf 1 2 3\n`;
  const published = join(temporaryFolder(), 'published.obj');
  writeFileSync(published, triangle(0));
  const file = writeScene({ objects: [sheet({ geometry: { file: 'a.obj' } })] });
  symlinkSync(published, join(dirname(file), 'a.obj'));
  const { until } = await openStudio(file);
  for (const height of [1, 2]) {
    writeFileSync(published, triangle(height));
    expect((await until(({ scene }) => scene.positions[1] === height)).problems).toEqual([]);
  }
});
