import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadDraft } from '../../load.ts';
import { at, floor, sheet, writeScene } from '../../testing/scenes.ts';
import { runLocally } from '../../wedge/local.ts';
import { planWedge } from '../../wedge/plan.ts';
import { openStudio } from '../testing/open-studio.ts';

const GRID = { primitive: 'grid', size: 1, segments: 2 };
const FALLING = {
  version: 1,
  time: { end: 3, substeps: 1 },
  objects: [sheet({ geometry: GRID, ...at(0, 1, 0) }), floor],
};
const statuses = ({ wedge }) => wedge.runs.map(({ status }) => status);

test('runs with different meshes are served, and one gives the scene its frames', async () => {
  const { call, until, edit, send, studio } = await openStudio(writeScene(FALLING));
  await call('runWedge', { variations: [{ path: 'sheet.geometry.segments', values: [1, 0, 3] }] });
  const ended = await until(({ wedge }) => wedge && !wedge.running);
  expect(statuses(ended)).toEqual(['done', 'failed', 'done']);
  const [coarse, refused, fine] = ended.wedge.runs;
  expect(refused).toMatchObject({ error: expect.stringContaining('segments'), take: null });
  expect(fine).toMatchObject({ outdated: false, take: { firstFrame: 1, lastFrame: 3, endFrame: 3 } });

  const takeId = fine.take.id;
  const last = await call('wedgeFrame', { takeId, frame: 3 });
  expect([last.length, (await call('wedgeScene', { takeId })).positions.length]).toEqual([3 * 16, 3 * 16]);
  expect(await call('wedgeFrame', { takeId: coarse.take.id, frame: 3 })).toHaveLength(3 * 4);
  expect(await call('wedgeFrame', { takeId, frame: 4 })).toBeNull();

  await expect(call('adoptWedgeFrames', { takeId })).rejects.toThrow('another version of the scene');
  await send(({ objects }) => Object.assign(objects[0], { color: '#123456', geometry: { ...GRID, segments: 3 } }));
  await call('adoptWedgeFrames', { takeId });
  const { cache } = studio.store.state;
  expect(cache).toMatchObject({ outdated: false, lastFrame: 3 });
  expect(await call('frame', { cacheId: cache.id, frame: 3 })).toEqual(last);

  await edit((document) => Object.assign(document, { gravity: [0, -1, 0] }));
  await until(({ wedge }) => wedge.runs[2].outdated);
  await edit((document) => delete document.gravity);
  await until(({ wedge }) => !wedge.runs[2].outdated);

  // The sheet now starts through the floor, so the run fails before it replaces its frames.
  await edit(({ objects }) => Object.assign(objects[0], at(0, -1, 0)));
  await call('runWedge', { variations: [{ path: 'sheet.geometry.segments', values: [3] }] });
  const { wedge } = await until(({ wedge }) => wedge.runs.length === 1 && !wedge.running);
  expect(wedge.runs).toMatchObject([{ status: 'failed', outdated: true, take: { id: takeId } }]);
});

test('a stopped wedge keeps its frames, and goes on from them', async () => {
  const { call, until } = await openStudio(writeScene(FALLING));
  const variations = [{ path: 'time.end', values: [20_000, 2] }];
  const stopPast = async (frame: number) => {
    await call('runWedge', { variations });
    await until(({ wedge }) => wedge?.running && wedge.runs[0].take?.lastFrame > frame);
    await expect(call('runWedge', { variations })).rejects.toThrow('A wedge is running');
    await call('stopWedge');
    const stopped = await until(({ wedge }) => !wedge.running);
    expect(statuses(stopped)).toEqual(['stopped', 'stopped']);
    return stopped.wedge.runs[0].take;
  };
  const first = await stopPast(2);
  expect(await stopPast(first.lastFrame)).toMatchObject({ id: first.id, endFrame: 20_000 });
});

test("another program's wedge appears by itself, and one elsewhere can be opened", async () => {
  const file = writeScene(FALLING);
  const { call, until, studio } = await openStudio(file);
  const draft = await loadDraft(file, {});
  const plan = planWedge(draft, [{ path: 'gravity.1', values: [-1] }]);
  await runLocally(draft, plan, { backend: 'cpu', threads: 1 });
  const { wedge } = await until(({ wedge }) => wedge?.runs[0].status === 'done');
  expect(wedge).toMatchObject({ running: false, isChosen: false, runs: [{ outdated: false, take: { lastFrame: 3 } }] });

  const summary = JSON.parse(readFileSync(join(plan.folder, 'summary.json'), 'utf8'));
  const path = join(dirname(file), 'summary.json');
  await expect(call('openWedge', { path: file })).rejects.toThrow('choose the summary.json');
  writeFileSync(path, JSON.stringify({ ...summary, scene: '/farm/other.pliant.json' }));
  await expect(call('openWedge', { path })).rejects.toThrow('a wedge of "other"');
  writeFileSync(path, JSON.stringify(summary));
  await call('openWedge', { path });
  expect(studio.store.state.wedge).toMatchObject({ folder: dirname(file), isChosen: true, runs: [{ take: null }] });
});

test('a wedge that cannot be run is refused before anything starts', async () => {
  const { call, studio } = await openStudio(writeScene(FALLING));
  const run = (...variations) => call('runWedge', { variations });
  const many = Array.from({ length: 40 }, (_, index) => index);
  await expect(run({ path: 'gravity.1', values: [] })).rejects.toThrow('wrong arguments');
  await expect(run({ path: 'shet.velocity.0', values: [1] })).rejects.toThrow('The nearest is "sheet"');
  await expect(run({ path: 'gravity.0', values: many }, { path: 'gravity.1', values: many })).rejects.toThrow('limit');
  await expect(run({ path: 'sheet.geometry', values: [{ file: 'unchosen.obj' }] })).rejects.toThrow(
    'not been imported',
  );
  expect(studio.store.state.wedge).toBeNull();
  await call('newScene');
  await expect(run({ path: 'gravity.1', values: [1] })).rejects.toThrow('Save the scene first');
});
