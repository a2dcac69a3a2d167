// These run the built command as a process of its own, and do to it what the world does.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { loadShot } from '../jobs/load.ts';
import { packageRoot } from '../jobs/package-root.ts';
import { openStudio } from '../jobs/studio/testing/open-studio.ts';
import { contentsOf, currentTake, run, statesOf } from '../jobs/testing/runs.ts';
import { at, cachePoses, floor, LANDING, sheet, shotOf } from '../jobs/testing/scenes.ts';
import { temporaryFolder } from '../scene/testing/temporary-folder.ts';
import { pliant } from './testing/terminal.ts';

const CLI = join(packageRoot(), 'out', 'node', 'cli.js');
const CPU = ['--backend', 'cpu', '--threads', '1'];
const ENDLESS = { time: { end: 20_000 }, objects: [sheet(at(0, 1, 0)), floor] };

function start(args: string[], nodeOptions: string[] = []) {
  const child = spawn(process.execPath, [...nodeOptions, CLI, ...args, ...CPU]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const text = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (chunk) => (text[name] += chunk));
  return { child, text, ended: once(child, 'close').then(([status]) => ({ status, ...text })) };
}

/** Node's options for running `code` in the command's thread just before a file gets a name that matches `name`. */
function atRename(name: RegExp, code: string): string[] {
  const path = join(temporaryFolder(), 'planted.cjs');
  writeFileSync(
    path,
    `const fs = require('node:fs');
    const { rename } = fs.promises;
    fs.promises.rename = async (from, to) => { if (${name}.test(to)) { ${code} } return rename(from, to); };`,
  );
  return ['--require', path];
}

const until = (holds: () => unknown) => vi.waitUntil(holds, { timeout: 120_000, interval: 2 });
const lastFrameOf = async (shot) => (await (await currentTake(shot))?.lastFrame()) ?? 0;

it('a run that is killed at any moment keeps its frames, and goes on to the same bits', async () => {
  const scene = { ...LANDING, time: { end: 16, substeps: 2 } };
  const [shot, twin] = [await shotOf(scene), await shotOf(scene)];
  let seed = 7;
  let seen = 0;
  for (let kill = 0; kill < 3 && seen < 16; kill++) {
    seed = (seed * 48_271) % 2_147_483_647;
    const { child, ended } = start(['sim', shot.file]);
    await until(async () => (await lastFrameOf(shot)) > seen);
    await sleep(seed % 40);
    seen = await lastFrameOf(shot);
    child.kill('SIGKILL');
    await ended;
    expect(await (await currentTake(shot)).lastSoundFrame(16)).toBeGreaterThanOrEqual(seen);
    seen = await lastFrameOf(shot);
  }
  await Promise.all([run(shot), run(twin)]);
  expect(await statesOf(shot)).toEqual(await statesOf(twin));
  expect(readdirSync(shot.cacheFolder)).toEqual(['take-1']);
});

describe.skipIf(process.platform === 'win32')('a signal', () => {
  it('stops a run in good order, and a second run is turned away until then', async () => {
    const shot = await shotOf(ENDLESS);
    const { child, ended } = start(['--json', 'sim', shot.file]);
    await until(async () => (await lastFrameOf(shot)) > 1);
    child.kill('SIGSTOP');
    await expect(run(shot, { fresh: true })).rejects.toThrow(`process ${child.pid}`);
    child.kill('SIGCONT');
    child.kill('SIGTERM');
    const { status, stdout } = await ended;
    expect([status, JSON.parse(stdout).stopped, readdirSync(shot.cacheFolder)]).toEqual([1, true, ['take-1']]);
  });

  it('ends a run that never listens, and leaves neither lock nor partial file', async () => {
    const shot = await shotOf(ENDLESS);
    const stuck = `fs.writeSync(2, 'stuck'); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`;
    const { child, text, ended } = start(['sim', shot.file], atRename(/0002/, stuck));
    await until(() => text.stderr.includes('stuck'));
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('Stopped.') });
    expect(readdirSync(shot.cacheFolder, { recursive: true }).join()).not.toMatch(/part|lock/);
    expect(await lastFrameOf(shot)).toBe(2);
  });
});

describe('memory that runs out', () => {
  it('in the heap ends the run with a message and a usable cache', async () => {
    const shot = await shotOf(LANDING);
    const hoard = 'for (const all = []; ; ) all.push(new Array(1e5).fill(0.5));';
    const { status, stderr } = await start(['sim', shot.file], ['--max-old-space-size=64', ...atRename(/0002/, hoard)])
      .ended;
    expect([status, stderr]).toEqual([1, expect.stringContaining('not enough memory')]);
    expect(readdirSync(shot.cacheFolder)).toEqual(['take-1']);
    expect((await run(shot)).said).toBe('Resuming after frame 2.');
  });

  it.each([
    ['an array', () => new ArrayBuffer(2 ** 52)],
    ["the solver's memory", () => new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).grow(1)],
  ])('in %s does too', async (_, allocate) => {
    const shot = await shotOf(LANDING);
    const onProgress = ({ frame }) => frame === 2 && allocate();
    await expect(run(shot, { onProgress })).rejects.toThrow(/not enough memory.*\n.*frames up to 2/);
    expect((await run(shot)).said).toBe('Resuming after frame 2.');
  });
});

const mount = (...args: string[]) => spawnSync('mount', args).status === 0;

/** A real disk of 64 kB. */
function smallDisk(skip): string {
  const folder = temporaryFolder();
  if (!mount('-t', 'tmpfs', '-o', 'size=64k', 'tmpfs', folder)) skip('Mounting a small disk needs root on Linux');
  onTestFinished(() => void spawnSync('umount', [folder]));
  return folder;
}

describe('a disk', () => {
  it('that fills up or is read-only ends a run with a message, and the run goes on once there is room', async ({
    skip,
  }) => {
    const disk = smallDisk(skip);
    const twin = await shotOf({ ...LANDING, time: { end: 20, substeps: 1 } });
    const shot = await loadShot(twin.file, { cache: join(disk, 'cache') });
    await expect(run(shot)).rejects.toThrow(/cache cannot be written \(the disk is full\)\n.*frames up to \d+/);
    const kept = await lastFrameOf(shot);
    await expect(run(shot, { fresh: true })).rejects.toThrow('the disk is full');
    expect(readdirSync(shot.cacheFolder)).toEqual(['take-1']);
    const { simulate } = await openStudio(shot.file, { cache: shot.cacheFolder });
    expect(await simulate()).toMatchObject({
      failure: expect.stringContaining('disk is full'),
      cache: { lastFrame: kept },
    });

    mount('-o', 'remount,ro', disk);
    await expect(run(shot)).rejects.toThrow('the disk is read-only');
    expect((await simulate()).failure).toContain('the disk is read-only');
    const exportTo = (out: string) =>
      pliant(['export', shot.file, '--cache', shot.cacheFolder, '--out', out, '--json']);
    expect((await exportTo(`${shot.file}.abc`)).json.lastFrame).toBe(kept);
    expect(await exportTo(join(disk, 'a.abc'))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('read-only'),
    });

    mount('-o', 'remount,rw,size=1m', disk);
    expect((await run(shot)).steps).toBe(20 - kept);
    await run(twin);
    expect(await statesOf(shot)).toEqual(await statesOf(twin));
  });

  it('that fills up during an export keeps the file that was there', async ({ skip }) => {
    const disk = smallDisk(skip);
    const shot = await shotOf({ ...LANDING, time: { end: 200 } });
    await cachePoses(shot, (positions, frame) => positions.set(positions.map((x) => x * frame)));
    writeFileSync(join(disk, 'a.abc'), 'earlier');
    for (const name of ['a.abc', 'a.usda', 'a.glb', 'a.pc2', 'a.###.obj']) {
      const { status, stderr } = await pliant(['export', shot.file, '--out', join(disk, name)]);
      expect([status, stderr]).toEqual([1, expect.stringContaining('could not be written (the disk is full)')]);
      expect(contentsOf(disk)).toEqual([['a.abc', Buffer.from('earlier').toString('hex')]]);
    }
  });
});
