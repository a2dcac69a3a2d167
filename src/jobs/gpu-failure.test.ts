import { describe, expect, it, vi } from 'vitest';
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
});

it('a scene that does not fit the GPU goes to the CPU under auto', async () => {
  gpu.options = { limits: { bufferBytes: 256 } };
  const shot = await falling();
  await expect(run(shot, { backend: 'gpu' })).rejects.toThrow('this GPU allows');
  expect((await run(shot, { backend: 'auto' })).said).toMatch(/this GPU allows.*\nThe CPU carries on/);
  expect(await backendsOf(shot)).toEqual(['cpu', 'cpu', 'cpu', 'cpu']);
});
