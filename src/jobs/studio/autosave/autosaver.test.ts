import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../../scene/testing/temporary-folder.ts';
import { sheet, writeScene } from '../../testing/scenes.ts';
import { studioHandlers } from '../handlers.ts';
import { openStudio, privateUserCache } from '../testing/open-studio.ts';
import { autosavesFolder } from './file.ts';

const TRIANGLE = 'v 0 0 0\nv 0 0 1\nv 1 0 0\nf 1 2 3\n';
const UNTITLED = { version: 1, time: { end: 2 }, objects: [sheet()] };
const NO_ID = '00000000-0000-4000-8000-000000000000';

let userCache: string;
beforeEach(() => {
  userCache = privateUserCache();
});

/** It returns once the studio has looked for autosaves, which any request about them waits for. */
async function start(scene?: string, { confinement, ...options } = {}) {
  const app = await openStudio(scene, options, undefined, (studio) => ({
    ...studioHandlers(studio, async (path) => path),
    ...studio.keepAutosaves(confinement),
  }));
  await expect(app.call('recover', { id: NO_ID })).rejects.toThrow('no such autosave');
  return { ...app, offered: app.studio.store.state.recoveries };
}

const autosaves = () =>
  (existsSync(autosavesFolder()) ? readdirSync(autosavesFolder()) : []).filter((id) =>
    existsSync(join(autosavesFolder(), id, 'autosave.json')),
  );
const untilAutosaves = (count: number) => vi.waitUntil(() => autosaves().length === count, { timeout: 60_000 });

async function leaveUntitled(options = {}) {
  const { call, send, studio } = await start(undefined, options);
  await call('newScene');
  await send(UNTITLED);
  await studio.close();
}

test("an autosave is its living owner's alone, and goes with Save and with Close", async () => {
  const file = writeScene({ objects: [] });
  const before = readFileSync(file, 'utf8');
  const { call, send } = await start(file);
  for (const request of ['save', 'closeScene']) {
    await send((document) => document.objects.push({ name: request, type: 'group' }));
    await untilAutosaves(1);
    expect((await start()).offered).toEqual([]);
    if (request === 'save') expect(readFileSync(file, 'utf8')).toBe(before);
    await call(request);
    await untilAutosaves(0);
  }
});

test('edits after Save As find their meshes again, and do not replace a file that has changed since', async () => {
  const file = writeScene({ objects: [sheet({ geometry: { file: 'a.obj' } })] }, { 'a.obj': TRIANGLE });
  const path = join(dirname(file), 'takes', 'v2.pliant.json');
  mkdirSync(dirname(path));
  const first = await start(file);
  await first.call('save', { path });
  await first.send(({ objects }) => Object.assign(objects[0], { name: 'cape' }));
  await first.studio.close();
  writeFileSync(path, '{ "version": 99 }');

  const { call, settled, offered } = await start();
  const rival = await start();
  expect(offered).toMatchObject([{ title: 'v2', path }]);
  await call('recover', { id: offered[0].id });
  await expect(rival.call('discardRecovery', { id: offered[0].id })).rejects.toThrow('Another Pliant');
  expect(await settled()).toMatchObject({ dirty: true, recoveries: [], scene: { objects: [{ name: 'cape' }] } });
  await expect(call('save')).rejects.toThrow('has changed on disk');
  expect(autosaves()).toEqual([offered[0].id]);
});

test('an untitled scene keeps its frames until its autosave is discarded', async () => {
  const first = await start();
  await first.call('newScene');
  await first.send(UNTITLED);
  await first.simulate();
  await first.studio.close();
  expect(readdirSync(userCache)).toHaveLength(1);
  const { call, offered } = await start();
  await call('discardRecovery', { id: offered[0].id });
  expect([readdirSync(userCache), readdirSync(autosavesFolder())]).toEqual([[], []]);
});

test('what --set alone has changed is not kept', async () => {
  const { studio, opened } = await start(writeScene({ objects: [] }), { set: ['time.end=5'] });
  await studio.close();
  expect([opened.dirty, autosaves()]).toEqual([true, []]);
});

test('a server offers only what belongs to its folder', async () => {
  const [here, there] = [0, 1].map(() => ({ root: temporaryFolder(), holds: () => false }));
  await leaveUntitled({ confinement: here });
  const elsewhere = await start(undefined, { confinement: there });
  expect(elsewhere.offered).toEqual([]);
  await expect(elsewhere.call('recover', { id: autosaves()[0] })).rejects.toThrow('no such autosave');
  expect((await start(undefined, { confinement: here })).offered).toHaveLength(1);
  expect((await start()).offered).toHaveLength(1);
});

test.each([
  ['from a newer version', (text) => text.replace('"version":1', '"version":2')],
  ['cannot be read', (text) => text.slice(0, 40)],
])('one that is "%s" is left as it is', async (reason, spoil) => {
  await leaveUntitled();
  const path = join(autosavesFolder(), autosaves()[0], 'autosave.json');
  const text = spoil(readFileSync(path, 'utf8'));
  writeFileSync(path, text);
  const { studio, offered } = await start();
  await studio.close();
  expect([offered, readFileSync(path, 'utf8')]).toEqual([[], text]);
  expect(studio.store.state.log[0].text).toContain(reason);
});

test('says so when it cannot write', async () => {
  mkdirSync(dirname(autosavesFolder()));
  writeFileSync(autosavesFolder(), '');
  const { call, send, until } = await start();
  await call('newScene');
  await send(UNTITLED);
  expect((await until(({ failure }) => failure)).failure).toContain('Autosave has failed');
});
