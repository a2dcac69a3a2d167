import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { at, floor, LANDING, sheet, writeScene } from '../testing/scenes.ts';
import { answer } from './answer.ts';
import { studioHandlers } from './handlers.ts';
import { INSTALLATION } from './installation.ts';
import type { StudioState } from './state.ts';
import { Studio } from './studio.ts';

/** A studio with the real worker, which `npm test` builds first. */
async function openStudio(scene: string, options = {}) {
  const program = { node: process.execPath, script: INSTALLATION.worker };
  const studio = new Studio(program, scene, { backend: 'cpu', threads: 1, ...options });
  onTestFinished(() => studio.close());
  const handlers = studioHandlers(studio, async (path) => path);
  const call = (name: string, args = {}) => answer(handlers, name, args);
  const until = (holds: (state: StudioState) => unknown): Promise<StudioState> =>
    vi.waitUntil(() => holds(studio.store.state) && studio.store.state, { timeout: 60_000, interval: 10 });
  const simulate = (fresh = false) => call('simulate', { fresh }).then(() => until(({ run }) => !run));
  return { call, until, simulate, opened: await until(({ opening }) => !opening) };
}

test('opens, simulates, gives frames and exports', async () => {
  const file = writeScene(LANDING);
  const { call, until, simulate, opened } = await openStudio(file);
  expect(opened).toMatchObject({ source: { title: 'shot', path: file }, cache: null });
  expect(opened.scene.objects).toMatchObject([
    { name: 'sheet', firstVertex: 0, vertexCount: 25 },
    { name: 'cube', firstVertex: 25 },
    { name: 'floor', normal: [0, 1, 0] },
  ]);
  const out = join(dirname(file), 'out');
  const exporting = { path: out, format: 'alembic', colliders: false };
  expect(await call('export', exporting)).toEqual({ error: expect.stringContaining('Simulate first') });

  const { cache, failure } = await simulate();
  expect([cache.lastFrame, failure]).toEqual([6, null]);
  expect(await call('frame', { cacheId: cache.id, frame: 1 })).toEqual({ result: opened.scene.positions });
  const { result: last } = await call('frame', { cacheId: cache.id, frame: 6 });
  expect(last[1]).toBeLessThan(opened.scene.positions[1] - 0.01);

  await call('export', exporting);
  await until((state) => !state.exporting);
  expect(readFileSync(`${out}.abc`).subarray(0, 5).toString()).toBe('Ogawa');

  expect((await simulate(true)).cache.id).not.toBe(cache.id);
});

test('a scene that does not load has problems, by object', async () => {
  const { opened } = await openStudio(writeScene({ objects: [sheet({ geometry: { file: 'gone.obj' } })] }));
  expect(opened.scene).toBeNull();
  expect(opened.problems).toEqual([
    { severity: 'error', object: 'sheet', message: expect.stringContaining('gone.obj') },
  ]);
});

test('Simulate takes up a scene that changed on disk', async () => {
  const file = writeScene(LANDING);
  const { simulate } = await openStudio(file);
  writeFileSync(file, JSON.stringify({ version: 1, time: { end: 3 }, objects: [sheet(at(0, 1, 0))] }));
  const { scene, cache } = await simulate();
  expect([scene.objects.length, cache.lastFrame]).toEqual([1, 3]);
});

test('opening another scene ends the run, and leaves --set and --cache behind', async () => {
  const first = writeScene({ objects: [sheet(at(0, 1, 0)), floor] });
  const second = writeScene(LANDING);
  const options = { set: ['time.end=20000'], cache: join(dirname(first), 'given') };
  const { call, until, simulate, opened } = await openStudio(first, options);
  expect(opened.scene.time.end).toBe(20_000);
  await call('simulate', { fresh: false });
  await until(({ cache }) => cache?.lastFrame > 2);

  await call('openFile', { path: second });
  expect(await until(({ opening }) => !opening)).toMatchObject({ run: null, cache: null, log: [] });
  expect((await simulate()).cache.lastFrame).toBe(6);
  expect(existsSync(join(dirname(second), 'shot.cache'))).toBe(true);
  expect(await call('openExample', { name: first })).toHaveProperty('error');
});

test('logs a pin that had to yield', async () => {
  const pins = [{ select: { vertices: [0] }, motion: { velocity: [0, -1, 0] } }];
  const file = writeScene({ time: { end: 3 }, objects: [sheet({ ...at(0, 0.01, 0), pins }), floor] });
  const { log } = await (await openStudio(file)).simulate();
  expect(log.map(({ text }) => text)).toContainEqual(expect.stringContaining('"sheet": a pin had to yield'));
});

test('says that the scene has changed when that stops an export', async () => {
  const file = writeScene(LANDING);
  const { call, until, simulate } = await openStudio(file);
  await simulate();
  writeFileSync(file, JSON.stringify({ version: 1, ...LANDING, gravity: [0, -1, 0] }));
  await call('export', { path: `${file}.abc`, format: 'alembic', colliders: false });
  expect((await until(({ exporting }) => !exporting)).failure).toContain('has changed on disk');
});
