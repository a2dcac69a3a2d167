import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import {
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { temporaryFolder } from '../scene/testing/temporary-folder.ts';
import { carryCache } from './carry.ts';
import { deleteCache, framePath, snapshotPath } from './folder.ts';
import { newScratchCache, sweepScratchCaches } from './scratch.ts';
import { DamagedFileError } from './section-file.ts';
import { readSnapshot, writeSnapshot } from './snapshot.ts';
import { openTakes } from './take.ts';
import { CacheWriter } from './writer.ts';

const START = -1;
const device = { backend: 'cpu', adapter: 'test', threads: 1 } as const;
const infoOf = (key: string, frame: number) => ({ key, frame, fps: 24, bodies: [{ name: '布', vertices: 1 }], device });
const stateOf = (frame: number) => ({
  step: frame - START,
  positions: Float64Array.of(9, frame / 3, -0, Number.MIN_VALUE).subarray(1),
  velocities: Float64Array.of(Math.PI, frame, 1e300),
  solverMemory: new Uint8Array(frame - START).fill(7),
});

async function writeTake(cache: string, key: string, lastFrame = 3) {
  const writer = await CacheWriter.open(cache);
  const take = await writer.startTake(infoOf(key, START), stateOf(START));
  for (let frame = START + 1; frame <= lastFrame; frame++)
    await writer.append(take, infoOf(key, frame), stateOf(frame));
  await writer.close();
  return take;
}

const keysIn = async (cache: string) => (await openTakes(cache)).map((take) => take.first.key);

describe('a take', () => {
  it('gives back the bits of every frame', async () => {
    const cache = temporaryFolder();
    await writeTake(cache, 'a');
    const [take] = await openTakes(cache);
    expect(await take.lastFrame()).toBe(3);
    for (let frame = START; frame <= 3; frame++) {
      expect(await take.state(frame)).toEqual(stateOf(frame));
      expect(await take.positions(frame)).toEqual(stateOf(frame).positions);
      expect(await take.info(frame)).toEqual(infoOf('a', frame));
    }
    await expect(take.positions(4)).rejects.toThrow(DamagedFileError);
  });

  it('ends before a frame that is cut anywhere, has any byte changed, is zeroed or is another frame', async () => {
    const take = await writeTake(temporaryFolder(), 'a', 1);
    const path = framePath(take.folder, 1);
    const good = readFileSync(path);
    const damaged = [...good.keys()].flatMap((at) => [good.subarray(0, at), good.with(at, good[at] ^ 0x40)]);
    for (const bytes of [...damaged, Buffer.from(good).fill(0, 8), readFileSync(framePath(take.folder, 2))]) {
      writeFileSync(path, bytes);
      expect(await take.lastSoundFrame(1)).toBe(START);
    }
    writeFileSync(path, good);
    expect(await take.lastSoundFrame(9)).toBe(1);
  });

  it('ends before a missing frame', async () => {
    const take = await writeTake(temporaryFolder(), 'a');
    rmSync(framePath(take.folder, 2));
    expect(await take.lastFrame()).toBe(0);
  });

  it('shows a reader only whole frames while it grows', async () => {
    const cache = temporaryFolder();
    const writing = writeTake(cache, 'a', 100);
    for (let last = START; last < 100; ) {
      const [take] = await openTakes(cache);
      if (!take) continue;
      last = await take.lastFrame();
      expect(await take.state(last)).toEqual(stateOf(last));
    }
    await writing;
  });

  it('from a newer version is refused untouched', async () => {
    const cache = temporaryFolder();
    const path = framePath((await writeTake(cache, 'a')).folder, 0);
    const bytes = readFileSync(path);
    bytes.write('"version":2', bytes.indexOf('"version":1'));
    bytes.writeUInt32LE(crc32(bytes.subarray(16, 16 + bytes.readUInt32LE(8))), 12);
    writeFileSync(path, bytes);
    const before = readdirSync(cache, { recursive: true });
    await expect(writeTake(cache, 'b')).rejects.toThrow('a newer Pliant wrote this cache');
    expect(readdirSync(cache, { recursive: true })).toEqual(before);
  });
});

describe('a cache folder', () => {
  it('keeps one previous take, which starting over does not push out', async () => {
    const cache = temporaryFolder();
    for (const key of ['a', 'b', 'c', 'c']) await writeTake(cache, key);
    expect(await keysIn(cache)).toEqual(['c', 'b']);
    expect(readdirSync(cache)).toHaveLength(2);
  });

  it('keeps the files that others put in it', async () => {
    const cache = temporaryFolder();
    mkdirSync(join(cache, 'take-1'));
    const take = await writeTake(cache, 'a');
    const foreign = [join(cache, 'notes.txt'), join(cache, 'take-1', '000001.obj'), join(take.folder, '000001.part')];
    for (const path of foreign) writeFileSync(path, 'mine');
    for (const key of ['b', 'c', 'd']) await writeTake(cache, key);
    for (const path of foreign) expect(readFileSync(path, 'utf8')).toBe('mine');
    expect(readdirSync(take.folder)).toEqual(['000001.part']);
    expect(await keysIn(cache)).toEqual(['d', 'c']);
  });

  it('keeps what only looks like its own, and what its links point to', async () => {
    const [cache, elsewhere] = [temporaryFolder(), temporaryFolder()];
    const linked = await writeTake(elsewhere, 'x');
    symlinkSync(linked.folder, join(cache, 'take-1'), 'junction');
    mkdirSync(join(cache, 'take-2'));
    const take = await writeTake(cache, 'a', 0);
    mkdirSync(framePath(take.folder, 7));
    const foreign = [
      framePath(join(cache, 'take-2'), 0),
      join(cache, 'take-999999999'),
      join(take.folder, '000001.part.pliant-frame'),
      join(framePath(take.folder, 7), 'notes.txt'),
      join(elsewhere, 'notes.txt'),
    ];
    for (const path of foreign) writeFileSync(path, 'mine');
    linkSync(join(elsewhere, 'notes.txt'), `${framePath(take.folder, 2)}.part`);
    const writer = await CacheWriter.open(cache);
    await writer.append(take, infoOf('a', 1), stateOf(1));
    await writer.close();

    for (const key of ['b', 'c', 'd']) await writeTake(cache, key);
    expect((await keysIn(cache)).slice(0, 2)).toEqual(['d', 'c']);
    await deleteCache(cache);
    for (const path of foreign) expect(readFileSync(path, 'utf8')).toBe('mine');
    expect(await linked.lastSoundFrame(9)).toBe(3);
  });
});

describe('the lock', () => {
  it('that another run has taken over lets its first holder write no more', async () => {
    const cache = temporaryFolder();
    const take = await writeTake(cache, 'a');
    const sleeper = await CacheWriter.open(cache);
    rmSync(
      join(
        cache,
        readdirSync(cache).find((name) => name.endsWith('lock')),
      ),
    );
    await expect(sleeper.append(take, infoOf('a', 4), stateOf(4))).rejects.toThrow('taken over');
    await expect(sleeper.dropAfter(take, 0)).rejects.toThrow('taken over');
    await sleeper.close();
    expect(await take.lastFrame()).toBe(3);
  });

  it.runIf(process.platform === 'linux')(
    'is not held by a later process with the same id, whatever else it says',
    async () => {
      const cache = temporaryFolder();
      const writer = await CacheWriter.open(cache);
      const path = join(cache, readdirSync(cache)[0].replace(/^\d+/, String(process.ppid)));
      await writer.close();
      writeFileSync(path, 'star\0\0');
      await expect(CacheWriter.open(cache)).rejects.toThrow(`process ${process.ppid}`);
      writeFileSync(path, 'started 99999999999\n');
      await (await CacheWriter.open(cache)).close();
      expect(readdirSync(cache)).toEqual([]);
    },
  );

  it('admits one writer at a time', async () => {
    const cache = temporaryFolder();
    const first = await CacheWriter.open(cache);
    await expect(CacheWriter.open(cache)).rejects.toThrow('another run is writing');
    await first.close();
    const race = await Promise.allSettled([1, 2, 3].map(() => CacheWriter.open(cache)));
    expect(race.filter(({ status }) => status === 'fulfilled').length).toBeLessThan(2);
  });

  it('is held by a live process, and not by a dead one', async () => {
    const cache = temporaryFolder();
    const writer = await CacheWriter.open(cache);
    const [ownName] = readdirSync(cache);
    await writer.close();
    const other = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
    onTestFinished(() => void other.kill());
    writeFileSync(join(cache, ownName.replace(/^\d+/, String(other.pid))), '');

    await expect(CacheWriter.open(cache)).rejects.toThrow(`process ${other.pid}`);
    other.kill();
    await once(other, 'exit');
    await (await CacheWriter.open(cache)).close();
    expect(readdirSync(cache)).toEqual([]);
  });

  it('of another host lapses with age', async () => {
    const cache = temporaryFolder();
    const path = join(cache, `1.${randomUUID()}.farm-node.pliant-lock`);
    writeFileSync(path, '');
    await expect(CacheWriter.open(cache)).rejects.toThrow('on farm-node');
    utimesSync(path, new Date(), new Date(Date.now() - 300_000));
    await (await CacheWriter.open(cache)).close();
  });
});

describe('a snapshot', () => {
  const snapshot = { input: { bodies: [{ name: '布', positions: stateOf(1).positions, tets: new Uint32Array() }] } };

  it('reads back bit for bit, and not at all once a byte has changed', async () => {
    const take = temporaryFolder();
    await writeSnapshot(take, snapshot);
    expect(await readSnapshot(take)).toEqual(snapshot);
    const bytes = readFileSync(snapshotPath(take));
    for (const at of [0, 30, bytes.length - 1]) {
      writeFileSync(snapshotPath(take), bytes.with(at, bytes[at] ^ 1));
      expect(await readSnapshot(take)).toBeUndefined();
    }
  });

  it('goes with its take, while files of the user stay', async () => {
    const cache = temporaryFolder();
    for (const key of ['a', 'b', 'c']) await writeSnapshot((await writeTake(cache, key)).folder, snapshot);
    expect(readdirSync(cache)).toEqual(['take-2', 'take-3']);
    writeFileSync(join(cache, 'take-3', 'notes.txt'), 'mine');
    await deleteCache(cache);
    expect(readdirSync(cache, { recursive: true })).toEqual(['take-3', join('take-3', 'notes.txt')]);
  });
});

describe('carrying a cache', () => {
  it('keeps what was there as the previous take, and the two then change apart', async () => {
    const [from, to] = [temporaryFolder(), temporaryFolder()];
    const original = await writeTake(from, 'a');
    await writeTake(to, 'b');
    const carried = await carryCache(from, to);
    expect([await keysIn(to), await carried.lastSoundFrame(9)]).toEqual([['a', 'b'], 3]);
    const writer = await CacheWriter.open(to);
    await writer.append(carried, infoOf('a', 2), stateOf(5));
    await writer.close();
    expect(await original.state(2)).toEqual(stateOf(2));
  });

  it('does not trade a longer take of the same scene for a shorter', async () => {
    const [from, to] = [temporaryFolder(), temporaryFolder()];
    await writeTake(from, 'a', 1);
    await writeTake(to, 'a', 5);
    await writeTake(to, 'b');
    await carryCache(from, to);
    expect([await keysIn(to), await (await openTakes(to))[0].lastFrame()]).toEqual([['a', 'b'], 5]);
  });
});

it('sweeps away only the scratch caches that were abandoned long ago', async () => {
  vi.stubEnv('XDG_CACHE_HOME', temporaryFolder());
  onTestFinished(() => void vi.unstubAllEnvs());
  const [old, recent] = [newScratchCache(), newScratchCache()];
  const example = join(dirname(old), 'drape.cache');
  for (const cache of [old, recent, example]) await writeTake(cache, 'a');
  for (const cache of [old, example]) utimesSync(cache, 0, 0);
  await sweepScratchCaches();
  expect(readdirSync(dirname(old))).toEqual(['drape.cache', basename(recent)]);
});
