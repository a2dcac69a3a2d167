import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { USAGE } from '../sim/gpu/runtime/flags.ts';
import { exportShot } from './export.ts';
import { fitShot } from './fit/fit.ts';
import { currentTake, run } from './testing/runs.ts';
import { at, floor, sheet, shotOf } from './testing/scenes.ts';

const gpu = vi.hoisted(() => ({ device: undefined, options: {} }));

// The device is the real one. Only the rule that `auto` passes over a software adapter is lifted.
vi.mock('../sim/gpu/device.ts', async (original) => {
  const { openGpu } = await original();
  return {
    async openGpu() {
      const opened = await openGpu(true, gpu.options);
      gpu.device = opened.queue.device;
      return opened;
    },
  };
});

const falling = () => shotOf({ time: { end: 4, substeps: 1 }, objects: [sheet(at(0, 1, 0)), floor] });

async function backendsOf(shot) {
  const take = await currentTake(shot);
  const last = await take.lastSoundFrame(4);
  return Promise.all(Array.from({ length: last }, async (_, index) => (await take.info(index + 1)).device.backend));
}

describe('a GPU that is lost', () => {
  it('hands over to the CPU under auto, at the last frame', async () => {
    const [shot, twin] = [await falling(), await falling()];
    let calls = 0;
    const onProgress = ({ frame }) => frame === 2 && ++calls === 1 && gpu.device.destroy();
    const result = await run(shot, { backend: 'auto', onProgress });
    expect(result).toMatchObject({ steps: 3, lastFrame: 4, device: { backend: 'cpu' } });
    expect(result.said).toMatch(/The GPU device was lost.*\nThe CPU carries on/);
    expect(await backendsOf(shot)).toEqual(['gpu', 'gpu', 'cpu', 'cpu']);
    await run(twin);
    const [height, expected] = await Promise.all([shot, twin].map(async (s) => (await currentTake(s)).positions(4)));
    expect(height[1]).toBeCloseTo(expected[1], 4);
  });

  it('fails a run that asked for it, and leaves a cache that goes on', async () => {
    const shot = await falling();
    const failing = run(shot, { backend: 'gpu', onFrame: () => gpu.device.destroy() });
    await expect(failing).rejects.toThrow(/frame 2 failed: The GPU device was lost.*\n.*frames up to 1/);
    expect(await run(shot)).toMatchObject({ steps: 3, said: 'Resuming after frame 1.' });
  });

  it('hands a fit over to the CPU under auto', async () => {
    const shot = await falling();
    await run(shot);
    await exportShot(shot, `${shot.file}.abc`);
    const said = [];
    const fitOn = (backend) =>
      fitShot(shot, `${shot.file}.abc`, ['sheet.material.bendStiffness'], {
        backend,
        threads: 1,
        onMessage: (text) => said.push(text),
        onProgress: () => gpu.device.destroy(),
      });
    await expect(fitOn('gpu')).rejects.toThrow('The GPU device was lost');
    expect((await fitOn('auto')).loss).toBeLessThan(1e-12);
    expect(said.join()).toMatch(/The GPU device was lost.*\nThe CPU carries on/);
  });
});

it('a buffer that the driver cannot allocate hands over to the CPU under auto', async ({ skip }) => {
  const limitData = (bytes) => spawnSync('prlimit', ['--pid', `${process.pid}`, `--data=${bytes}:`]).status === 0;
  const shot = await falling();
  if (!limitData('unlimited')) skip('Limiting the memory of a software adapter needs prlimit');
  const exhaust = () => {
    if (!gpu.device.adapterInfo.isFallbackAdapter) skip('A hardware GPU has memory of its own');
    limitData(1024 * Number(/VmData:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]) + 2e8);
    gpu.device.createBuffer({ size: 5e8, usage: USAGE.storage });
    limitData('unlimited');
  };
  const { said } = await run(shot, { backend: 'auto', onFrame: (frame) => frame === 1 && exhaust() });
  expect(said).toMatch(/The GPU ran out of memory.*\nThe CPU carries on/);
  expect(await backendsOf(shot)).toEqual(['gpu', 'cpu', 'cpu', 'cpu']);
});

it('a scene that does not fit the GPU goes to the CPU under auto', async () => {
  gpu.options = { limits: { bufferBytes: 256 } };
  const shot = await falling();
  await expect(run(shot, { backend: 'gpu' })).rejects.toThrow('this GPU allows');
  expect((await run(shot, { backend: 'auto' })).said).toMatch(/this GPU allows.*\nThe CPU carries on/);
  expect(await backendsOf(shot)).toEqual(['cpu', 'cpu', 'cpu', 'cpu']);
});
