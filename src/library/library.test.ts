import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openTakes } from '../cache/take.ts';
import { packageRoot } from '../jobs/package-root.ts';
import { temporaryFolder } from '../scene/testing/temporary-folder.ts';
import { load } from './index.ts';

const CPU = { backend: 'cpu', threads: 1 };
const falling = (end, geometry = { primitive: 'grid', segments: 2 }) => ({
  version: 1,
  time: { start: 10, end, substeps: 1 },
  objects: [{ name: 'sheet', type: 'cloth', geometry }],
});
const inCache = () => ({ cache: join(temporaryFolder(), 'cache') });

async function collect(frames) {
  const all = [];
  for await (const frame of frames) all.push(frame);
  return all;
}

test('gives every frame of a free fall, and the same again from the cache', async () => {
  const shot = await load(falling(13), { ...inCache(), set: { gravity: [0, -2, 0] } });
  expect(shot).toMatchObject({ fps: 24, firstFrame: 10, lastFrame: 13, meshes: [{ name: 'sheet', type: 'cloth' }] });
  expect([...shot.meshes[0].faceSizes]).toEqual([4, 4, 4, 4]);

  const frames = await collect(shot.simulate(CPU));
  expect(frames.map(({ frame }) => frame)).toEqual([10, 11, 12, 13]);
  // Backward Euler falls by g h² n (n + 1) / 2.
  for (const [n, { positions }] of frames.entries()) expect(positions[0][1]).toBeCloseTo((-n * (n + 1)) / 24 ** 2, 4);
  expect(await collect(shot.simulate(CPU))).toEqual(frames);
});

test('leaving the loop or aborting ends the run, frees the cache and keeps its frames', async () => {
  const options = inCache();
  const shot = await load(falling(5000), options);
  for await (const { frame } of shot.simulate(CPU)) if (frame === 12) break;

  const controller = new AbortController();
  const seen = [];
  const messages = [];
  const frames = shot.simulate({ ...CPU, signal: controller.signal, onMessage: (text) => messages.push(text) });
  const read = async () => {
    for await (const { frame } of frames) if (seen.push(frame) === 5) controller.abort(new Error('enough'));
  };
  await expect(read()).rejects.toThrow('enough');
  expect(seen).toEqual([10, 11, 12, 13, 14]);
  expect(messages.join()).toContain('Resuming after frame');
  const [take] = await openTakes(options.cache);
  expect(await take.lastFrame()).toBeLessThan(5000);
});

test('loads a file with settings, or a document with its folder, and exports', async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'flap.obj'), 'v 0 0 0\nv 1 0 0\nv 0 0 1\nf 1 3 2\n');
  writeFileSync(join(folder, 'a.pliant.json'), JSON.stringify(falling(99, { file: 'flap.obj' })));
  const fromFile = await load(join(folder, 'a.pliant.json'), { set: { 'time.end': 11 } });
  await collect(fromFile.simulate(CPU));

  const fromDocument = await load(falling(11, { file: 'flap.obj' }), { folder, cache: join(folder, 'a.cache') });
  await fromDocument.export(join(folder, 'a.####.obj'));
  expect(readFileSync(join(folder, 'a.0011.obj'), 'utf8')).toContain('o sheet');
});

test('bad input throws, naming the cause', async () => {
  await expect(load(falling(11))).rejects.toThrow('Give the option "cache"');
  await expect(load({ ...falling(11), gravty: 0 }, inCache())).rejects.toThrow(/the document: gravty .*"gravity"/);
  const shot = await load(falling(11), inCache());
  await expect(collect(shot.simulate({ backend: 'cuda' }))).rejects.toThrow('not "cuda"');
  await expect(collect(shot.simulate({ threads: 0 }))).rejects.toThrow('not 0');
  await expect(shot.export(join(temporaryFolder(), 'a.abc'))).rejects.toThrow('there is no cache');

  const buried = falling(11);
  buried.objects.push({ name: 'floor', type: 'ground', transform: { position: [0, 1, 0] } });
  await expect(collect((await load(buried, inCache())).simulate(CPU))).rejects.toThrow('object "sheet"');
});

test('the example runs on the built package, and is the one in the manual', () => {
  const example = join(packageRoot(), 'examples', 'drop.js');
  const cwd = temporaryFolder();
  const lines = execFileSync(process.execPath, [example], { cwd, encoding: 'utf8' }).trim().split('\n');
  expect([lines[0], lines.at(-1)]).toEqual(['frame 1: 0.500 m', expect.stringMatching(/^frame 9: 0\.00\d m$/)]);
  expect(existsSync(join(cwd, 'drop.abc'))).toBe(true);
  expect(readFileSync(join(packageRoot(), 'docs', 'library.md'), 'utf8')).toContain(readFileSync(example, 'utf8'));
});
