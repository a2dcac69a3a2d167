// testing/version-1 holds a scene and the cache that release 0.1.0 made of it. Never make them anew: if a change fails
// here, it would also lock users out of their finished shots.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { framePath, snapshotPath } from '../cache/folder.ts';
import { SOLVER_REVISION } from '../cache/revision.ts';
import { openTakes } from '../cache/take.ts';
import { pliant } from '../cli/testing/terminal.ts';
import { temporaryFolder } from '../scene/testing/temporary-folder.ts';
import { loadShot } from './load.ts';
import { openStudio } from './studio/testing/open-studio.ts';
import { contentsOf, editHeader, run } from './testing/runs.ts';

function copyFixture(solver?: number) {
  const folder = temporaryFolder();
  cpSync(new URL('testing/version-1', import.meta.url), folder, { recursive: true });
  const [scene, cache] = [join(folder, 'shot.pliant.json'), join(folder, 'cache')];
  const take = join(cache, 'take-1');
  if (solver)
    for (const index of [0, 1, 2, 3]) editHeader(framePath(take, index), ({ info }) => Object.assign(info, { solver }));
  const command = (name: string, ...args: string[]) => pliant([name, scene, '--cache', cache, '--json', ...args]);
  return { folder, scene, cache, take, command };
}

describe.each([
  ['as it was written', undefined],
  ['from another solver', SOLVER_REVISION + 1],
])('the version-1 shot, %s,', (_, solver) => {
  it('verifies and exports, and is not simulated again', async () => {
    const { folder, command } = copyFixture(solver);
    const verified = await command('verify');
    expect(verified.json).toMatchObject({ frames: 4, crossings: 0, minDistance: expect.closeTo(0.000449946, 8) });
    const exported = await command('export', '--out', join(folder, 'out.##.obj'));
    expect(exported.json).toMatchObject({ objects: ['patch', 'jelly', 'block', '旗'], firstFrame: 10, lastFrame: 13 });
    expect(readFileSync(join(folder, 'out.13.obj'), 'utf8')).toContain('v -0.126544079 0.102475505 -0.019047997');
    const simulated = await command('sim');
    expect(simulated.json).toMatchObject({ steps: 0, frames: 4 });
    if (solver) for (const { stderr } of [verified, exported, simulated]) expect(stderr).toContain('another solver');
  });

  it('plays in the app', async () => {
    const { scene, cache: folder } = copyFixture(solver);
    const { until, call } = await openStudio(scene, { cache: folder });
    const { cache } = await until((state) => state.cache);
    expect(cache).toMatchObject({ outdated: false, firstFrame: 10, lastFrame: 13 });
    const shown = await call('frame', { cacheId: cache.id, frame: 13 });
    expect(shown[1]).toBeCloseTo(0.102475505, 6);
  });
});

it('a take of another solver is never continued, and is kept', async () => {
  const { scene, cache } = copyFixture(SOLVER_REVISION + 1);
  const shot = await loadShot(scene, { cache, set: ['time.end=14'] });
  expect(await run(shot)).toMatchObject({ steps: 8, said: expect.stringContaining('cannot be continued') });
  await run(shot, { fresh: true });
  const [current, previous] = await openTakes(cache);
  expect([current.solver, previous.solver]).toEqual([SOLVER_REVISION, SOLVER_REVISION + 1]);
  expect(await previous.lastSoundFrame(99)).toBe(13);
});

it.each([
  ['start frame', (take: string) => framePath(take, 0)],
  ['later frame', (take: string) => framePath(take, 2)],
  ['snapshot', snapshotPath],
])('a cache whose %s is of a newer version is refused untouched', async (_, pathIn) => {
  const { folder, take, command } = copyFixture();
  rmSync(framePath(take, 3));
  editHeader(pathIn(take), (header) => header.version++);
  const before = contentsOf(folder);
  for (const args of [[], ['--fresh'], ['--set', 'gravity.1=-1']])
    expect(await command('sim', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('newer Pliant') });
  expect(contentsOf(folder)).toEqual(before);
});

it('a scene of a newer version is refused untouched', async () => {
  const { folder, scene, command } = copyFixture();
  writeFileSync(scene, readFileSync(scene, 'utf8').replace('"version": 1', '"version": 2'));
  const before = contentsOf(folder);
  expect(await command('sim', '--fresh')).toMatchObject({ status: 2, stderr: expect.stringContaining('newer') });
  expect(contentsOf(folder)).toEqual(before);
});
