import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../scene/testing/temporary-folder.ts';
import { cacheStatus } from '../cached-frames.ts';
import { listExamples } from '../examples.ts';
import { loadShot } from '../load.ts';
import { at, cachePoses, floor, LANDING, sheet, shotOf, writeScene } from '../testing/scenes.ts';
import { openStudio, privateUserCache } from './testing/open-studio.ts';

const TRIANGLE = 'v 0 0 0\nv 0 0 1\nv 1 0 0\nf 1 2 3\n';
const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const newFile = () => join(temporaryFolder(), 'saved.pliant.json');
const statusOf = async (file: string) => cacheStatus(await loadShot(file));

test('Save As rebases mesh files on disk only, and Reload starts from the new file', async () => {
  const shared = join(temporaryFolder(), 'shared.obj');
  writeFileSync(shared, TRIANGLE);
  const objects = [sheet({ geometry: { file: 'a.obj' } }), sheet({ name: 'b', geometry: { file: shared } })];
  const file = writeScene({ objects }, { 'a.obj': TRIANGLE });
  const { call, edit, settled, opened } = await openStudio(file, { set: ['time.end=5'] });
  const path = join(dirname(file), 'takes', 'v2.pliant.json');
  mkdirSync(dirname(path));
  await call('save', { path });
  const filesIn = (document) => document.objects.map(({ geometry }) => geometry.file);
  expect(filesIn(readJson(path))).toEqual(['../a.obj', shared]);
  expect(await settled()).toMatchObject({
    source: { id: opened.source.id, kind: 'file', title: 'v2', path },
    document: opened.document,
    dirty: false,
  });

  expect((await edit(({ time }) => Object.assign(time, { end: 7 }))).scene.objects).toHaveLength(2);
  await call('save');
  await call('reload');
  const { document, dirty, source } = await settled();
  expect([filesIn(document.value)[0], document.value.time.end, dirty]).toEqual(['../a.obj', 7, false]);
  expect(source.id).not.toBe(opened.source.id);
  expect(readJson(file).time).toBeUndefined();
  expect(readdirSync(dirname(path))).toEqual(['v2.pliant.json']);
});

test('an untitled scene takes its mesh and its cache along, under the same cache id', async () => {
  const userCache = privateUserCache();
  const path = newFile();
  writeFileSync(join(dirname(path), 'a.obj'), TRIANGLE);
  const { call, send, settled, simulate } = await openStudio();
  await call('newScene');
  await expect(call('save')).rejects.toThrow('Use Save As');
  const { file } = await call('admitMesh', { path: join(dirname(path), 'a.obj') });
  send({ version: 1, time: { end: 3 }, objects: [sheet({ geometry: { file } })] });
  const { cache } = await simulate();

  await call('save', { path });
  expect(readJson(path).objects[0].geometry.file).toBe('a.obj');
  expect(await settled()).toMatchObject({ cache, failure: null });
  expect(await call('frame', { cacheId: cache.id, frame: 3 })).toHaveLength(9);
  expect(readdirSync(userCache)).toEqual([]);
  expect((await statusOf(path)).state).toBe('complete');
});

test('Save As during a run carries the frames so far at once, and the rest when it ends', async () => {
  const userCache = privateUserCache();
  const path = newFile();
  const { call, send, until, settled } = await openStudio();
  await call('newScene');
  send({ version: 1, time: { end: 20_000 }, objects: [sheet(at(0, 1, 0)), floor] });
  await call('simulate', { fresh: false });
  const early = await until(({ cache }) => cache?.lastFrame > 2);
  await call('save', { path });
  const { lastFrame } = await statusOf(path);
  expect(lastFrame).toBeGreaterThanOrEqual(early.cache.lastFrame);
  const late = await until(({ cache }) => cache.lastFrame > lastFrame);
  expect(late.cache.id).toBe(early.cache.id);

  await call('reload');
  expect((await settled()).cache.lastFrame).toBeGreaterThanOrEqual(late.cache.lastFrame);
  expect(readdirSync(userCache)).toEqual([]);
  expect(readdirSync(join(dirname(path), 'saved.cache'))).toHaveLength(1);
});

test('Save As leaves the first scene its cache, and carries an outdated one too', async () => {
  const file = writeScene(LANDING);
  const path = newFile();
  const { call, edit, simulate, settled, opened } = await openStudio(file);
  await simulate();
  await edit(({ objects }) => objects.shift());
  await call('save', { path });
  await call('reload');
  expect(await settled()).toMatchObject({ cache: { outdated: true, lastFrame: 6 }, outdatedScene: opened.scene });
  await simulate();
  expect([(await statusOf(file)).state, (await statusOf(path)).state]).toEqual(['complete', 'complete']);
});

test('a cache that cannot follow stays usable, and the scene is saved', async () => {
  const shot = await shotOf(LANDING);
  await cachePoses(shot);
  const path = newFile();
  const obstacle = join(dirname(path), 'saved.cache');
  writeFileSync(obstacle, 'mine');
  const { call, settled, opened } = await openStudio(shot.file);
  await call('save', { path });
  expect(await settled()).toMatchObject({ source: { path }, failure: expect.stringContaining('could not follow') });
  expect(await call('frame', { cacheId: opened.cache.id, frame: 6 })).not.toBeNull();
  expect(readFileSync(obstacle, 'utf8')).toBe('mine');
});

test('a save that fails says why and leaves the scene dirty', async () => {
  const file = writeScene(LANDING);
  const { call, edit, studio } = await openStudio(file);
  await edit(({ objects }) => objects.pop());
  await expect(call('save', { path: join(file, 'a.pliant.json') })).rejects.toThrow('could not be saved');
  await expect(call('save', { path: `${file}.obj` })).rejects.toThrow('must end in .pliant.json');
  expect(studio.store.state).toMatchObject({ dirty: true, source: { path: file } });
  expect(existsSync(`${file}.obj`)).toBe(false);
});

test('never writes over an example, however it was opened or is named', async () => {
  privateUserCache();
  const [{ name, file }] = listExamples();
  const { call, opened } = await openStudio(file);
  expect(opened.source).toMatchObject({ kind: 'example', title: name, path: null });
  const link = newFile();
  symlinkSync(file, link);
  await expect(call('save')).rejects.toThrow('Use Save As');
  for (const path of [file, link]) await expect(call('save', { path })).rejects.toThrow("holds Pliant's examples");
});

test('Save replaces a file that something else has changed only when told to', async () => {
  const file = writeScene(LANDING);
  const { call, edit, studio } = await openStudio(file);
  const theirs = JSON.stringify({ version: 1, objects: [] });
  for (const end of [7, 8]) {
    await edit(({ time }) => Object.assign(time, { end }));
    writeFileSync(file, theirs);
    await expect(call('save')).rejects.toThrow('has changed on disk');
    expect([readFileSync(file, 'utf8'), studio.store.state.dirty]).toEqual([theirs, true]);
    expect(await call('isChangedOnDisk')).toBe(true);
    await call('save', { overwrite: true });
    expect([readJson(file).time.end, await call('isChangedOnDisk')]).toEqual([end, false]);
  }
});

test('a file that was only touched, was deleted, or is being saved already is no conflict', async () => {
  const file = writeScene(LANDING);
  const { call, send } = await openStudio(file);
  writeFileSync(file, readFileSync(file));
  await call('save');
  rmSync(file);
  const saves = [7, 8].flatMap((end) => [send(({ time }) => Object.assign(time, { end })), call('save')]);
  expect(await call('isChangedOnDisk')).toBe(false);
  await Promise.all(saves);
  expect(readJson(file).time.end).toBe(8);
});

test('a read-only scene is not replaced', async () => {
  const file = writeScene(LANDING);
  const before = readFileSync(file, 'utf8');
  chmodSync(file, 0o444);
  const { call } = await openStudio(file);
  await expect(call('save')).rejects.toThrow('read-only');
  expect(readFileSync(file, 'utf8')).toBe(before);
});

test("another system's absolute mesh paths are saved as they were written", async () => {
  const files = ['C:\\library\\a.obj', '\\\\server\\library\\b.obj'];
  const { call } = await openStudio(
    writeScene({ objects: files.map((file) => sheet({ name: file, geometry: { file } })) }),
  );
  const path = newFile();
  await call('save', { path });
  expect(readJson(path).objects.map(({ geometry }) => geometry.file)).toEqual(files);
});

test('a scene with -0 in its file is clean again after an undo, and keeps its cache', async () => {
  const file = writeScene({ time: { end: 1 }, objects: [sheet({ velocity: [9, 9, 9], ...at(9, 9, 9) })] });
  writeFileSync(file, readFileSync(file, 'utf8').replaceAll('9', '-0.0'));
  await cachePoses(await loadShot(file));
  const { call, edit } = await openStudio(file);
  expect(await edit(() => {})).toMatchObject({ dirty: false, cache: { outdated: false } });
  await call('save');
  expect((await statusOf(file)).state).toBe('complete');
});

test('a run in the copy leaves the frames that it shares with the first scene as they were', async () => {
  const file = writeScene(LANDING);
  const { call, simulate } = await openStudio(file);
  await simulate();
  const { take } = await statusOf(file);
  const contents = () => readdirSync(take.folder).map((name) => readFileSync(join(take.folder, name), 'base64'));
  const before = contents();
  await call('save', { path: newFile() });
  await simulate();
  await simulate(true);
  expect(contents()).toEqual(before);
});

test('values that are wrong are reported, and saved as they were written', async () => {
  const objects = [sheet({ transform: { position: ['0', null, 1] }, remarks: 'checked' })];
  const file = writeScene({ objects });
  const { call, opened } = await openStudio(file);
  expect(opened.problems.map(({ message }) => message.split(' ')[0]).sort()).toEqual([
    'remarks',
    'transform.position[0]',
    'transform.position[1]',
  ]);
  await call('save');
  expect(readJson(file).objects).toEqual(objects);
});

test('$schema is no problem, and outlasts an edit and a save', async () => {
  const file = writeScene({ $schema: '../scene.schema.json', objects: [sheet()] });
  const { call, opened } = await openStudio(file, { set: ['time.end=5'] });
  expect(opened.problems).toEqual([]);
  await call('save');
  expect(readJson(file)).toMatchObject({ $schema: '../scene.schema.json', time: { end: 5 } });
});
