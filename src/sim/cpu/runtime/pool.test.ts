import { describe, expect, it, onTestFinished } from 'vitest';
import { cpuRig } from '../../testing/cpu-rig.ts';
import { layeredScene } from '../../testing/layered-scene.ts';
import { assembleAt } from '../../testing/probe.ts';
import { MAX_CHUNKS } from './crew.ts';
import { Pool } from './pool.ts';
import { Workspace } from './workspace.ts';

function openPool(threads) {
  const pool = new Pool(threads);
  onTestFinished(() => pool.dispose());
  return pool;
}

/** A workspace in which the kernel `move` adds its argument to each coordinate. */
function counters(pool, count) {
  const space = new Workspace(pool);
  space.upload({ positions: new Float64Array(3 * count), direction: new Float64Array(3 * count).fill(1) });
  return { space, values: () => space.view('positions', Float64Array).subarray(0, 3 * count) };
}

/** A few Newton iterations on a scene with every energy, often enough for the workers to have started and joined in. */
async function iterate(threads) {
  const rig = cpuRig(threads);
  onTestFinished(() => rig.dispose());
  const { scene, step, positions } = layeredScene();
  const { backend } = await assembleAt(rig, scene, step, positions);
  const results = [];
  for (let iteration = 0; iteration < 24; iteration++) {
    results.push(await backend.solve(iteration % 2 ? 'mas' : 'jacobi'));
    await backend.findCandidates(1e-3);
    const alpha = (await backend.safeStep()) / 8;
    results.push(alpha, await backend.energyChange(alpha));
    backend.move(alpha);
    results.push(await backend.findContacts());
    backend.stiffenBarrier();
    await backend.assemble();
  }
  return { results, state: await backend.read() };
}

describe('the pool', () => {
  it('gives the same bits with 1, 2 and 5 threads', async () => {
    const alone = await iterate(1);
    expect(alone.state.positions.every(Number.isFinite)).toBe(true);
    expect(await iterate(2)).toEqual(alone);
    expect(await iterate(5)).toEqual(alone);
  });

  it.each([1, 2, 5])('visits each item of a range once with %i threads', (threads) => {
    const pool = openPool(threads);
    for (const count of [0, 1, 2, 3, 4, 13, 1000, 3 * MAX_CHUNKS + 1]) {
      const { space, values } = counters(pool, count + 4);
      for (let repeat = 0; repeat < 50; repeat++) space.runRange('move', 2, 2 + count, 3, 1);
      const expected = (vertex) => (vertex >= 2 && vertex < 2 + count ? 50 : 0);
      expect(values().findIndex((value, index) => value !== expected(Math.floor(index / 3)))).toBe(-1);
    }
  });

  it('keeps the arrays of two workspaces apart', () => {
    const pool = openPool(2);
    const both = [counters(pool, 100), counters(pool, 100)];
    for (let turn = 0; turn < 200; turn++) both[turn % 2].space.run('move', 100, 7, 1 + (turn % 2));
    expect(both.map(({ values }) => [...new Set(values())])).toEqual([[100], [200]]);
  });

  it.each([
    ['in many chunks on one thread', 1, (space) => space.run('move', 100, 1, 1)],
    ['in many chunks on several threads', 3, (space) => space.run('move', 100, 1, 1)],
    ['in one chunk', 3, (space) => space.run('move', 100, 100, 1)],
    ['that cannot be split', 3, (space) => space.call('move', 100, 1)],
  ])('names a kernel that traps %s, and goes on working', (_how, threads, run) => {
    const pool = openPool(threads);
    const [broken, sound] = [counters(pool, 100), counters(pool, 100)];
    broken.space.set({ positions: 2 ** 30 });
    expect(() => run(broken.space)).toThrow('kernel "move" failed');
    run(sound.space);
    expect([...new Set(sound.values())]).toEqual([1]);
  });

  it('refuses a kernel or a variable that does not exist', () => {
    const space = new Workspace(openPool(1));
    expect(() => space.run('mvoe', 1, 1)).toThrow('no "mvoe"');
    expect(() => space.set({ postions: 1 })).toThrow('no "postions"');
  });
});
