import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../scene/testing/temporary-folder.ts';
import { ServedFolder } from './served-folder.ts';

async function served() {
  const outside = temporaryFolder();
  const root = join(outside, 'shots');
  mkdirSync(join(root, 'inner'), { recursive: true });
  mkdirSync(join(outside, 'shots-too'));
  for (const name of ['shot10.json', 'shot9.json', '.hidden']) writeFileSync(join(root, name), '');
  symlinkSync(outside, join(root, 'way-out'), 'junction');
  symlinkSync(join(outside, 'unmade'), join(root, 'dangling'), 'junction');
  return { outside, root, folder: await ServedFolder.at(root) };
}

test.each(['shot9.json', 'inner/new/out.abc', '..odd.abc', 'inner/../x'])('permits %s', async (path) => {
  const { root, folder } = await served();
  expect(await folder.permit(path)).toBe(join(root, path));
});

test.each(['..', '../shots-too/x', 'inner/../../x', 'way-out/x.abc', 'dangling', 'dangling/x'])(
  'refuses %s',
  async (path) => {
    await expect((await served()).folder.permit(path)).rejects.toThrow('outside the folder');
  },
);

test('refuses an absolute path elsewhere', async () => {
  const { outside, folder } = await served();
  await expect(folder.permit(join(outside, 'x'))).rejects.toThrow('outside the folder');
});

test('lists only what may be opened, in natural order', async () => {
  const { folder } = await served();
  expect(await folder.list('.')).toEqual({ root: 'shots', folders: ['inner'], files: ['shot9.json', 'shot10.json'] });
  await expect(folder.list('way-out')).rejects.toThrow('outside the folder');
});
