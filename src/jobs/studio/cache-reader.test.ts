import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { framePath } from '../../cache/folder.ts';
import { CacheWriter } from '../../cache/writer.ts';
import { temporaryFolder } from '../../scene/testing/temporary-folder.ts';
import { CacheReader } from './cache-reader.ts';

const START = 1001;
const info = { key: 'k', fps: 24, bodies: [], device: { backend: 'cpu', adapter: 'test', threads: 1 } };
const stateOf = (x: number) => ({
  step: 0,
  positions: Float64Array.of(x, 0, 0),
  velocities: new Float64Array(3),
  solverMemory: new Uint8Array(),
});

/** Starts a take in which a frame's x is its number. Each value in `unconverged` adds a frame. */
async function writeTake(folder: string, unconverged: number[]) {
  const writer = await CacheWriter.open(folder);
  const take = await writer.startTake({ ...info, frame: START }, stateOf(START));
  await writer.close();
  let frame = START;
  const append = (unconvergedSteps: number) =>
    writer.append(take, { ...info, frame: ++frame, report: { unconvergedSteps } }, stateOf(frame));
  for (const steps of unconverged) await append(steps);
  return { take, append };
}

test('follows a growing take under one id, and marks unconverged frames', async () => {
  const folder = temporaryFolder();
  const reader = new CacheReader({ folder, key: 'k' }, 1004);
  expect(await reader.refresh()).toBeNull();

  const { append } = await writeTake(folder, [0, 2]);
  const first = await reader.refresh();
  expect(first).toMatchObject({ lastFrame: 1003, unconverged: [1003] });
  expect(await reader.positions(first.id, 1002)).toEqual(Float32Array.of(1002, 0, 0));

  await append(1);
  await append(1);
  expect(await reader.refresh()).toEqual({ id: first.id, lastFrame: 1004, unconverged: [1003, 1004] });
  expect(await reader.positions(first.id, 1005)).toBeNull();
  expect(await reader.positions(first.id, 1000)).toBeNull();
});

test('a take that starts over has a new id, and the old one gives nothing', async () => {
  const folder = temporaryFolder();
  const reader = new CacheReader({ folder, key: 'k' }, 1010);
  await writeTake(folder, [0]);
  const { id } = await reader.refresh();
  await writeTake(folder, [0, 0]);
  expect(await reader.positions(id, 1002)).toBeNull();
  expect((await reader.refresh()).id).not.toBe(id);
});

test('shows nothing of another scene', async () => {
  const folder = temporaryFolder();
  await writeTake(folder, [0]);
  expect(await new CacheReader({ folder, key: 'other' }, 1010).refresh()).toBeNull();
});

test('ends before a damaged frame, and reports one damaged later', async () => {
  const folder = temporaryFolder();
  const { take } = await writeTake(folder, [0, 0, 0]);
  truncateSync(framePath(take.folder, 2), 20);
  const reader = new CacheReader({ folder, key: 'k' }, 1010);
  const { id, lastFrame } = await reader.refresh();
  expect(lastFrame).toBe(1002);
  truncateSync(framePath(take.folder, 1), 20);
  await expect(reader.positions(id, 1002)).rejects.toThrow(/damaged/);
});
