import { describe, expect, test } from 'vitest';
import { shotOf } from '../../../jobs/testing/scenes.ts';
import { BACKENDS } from './testing/devices.ts';
import { largestDistance, shifted } from './testing/measure.ts';
import { block, cloth, ground, pinBetween, turned } from './testing/objects.ts';
import { lasting, run, startSimulator } from './testing/run.ts';

/** Contact, friction, damping and a moving pin, and a second island. */
const landing = ([x, y, z] = [0, 0, 0]) => ({
  time: lasting(4, 48, 2),
  objects: [
    block('cube', 0.2, 2, [x, y + 0.102, z], {
      velocity: [0.2, -0.5, 0],
      material: { damping: 0.01, model: 'neo-hookean' },
    }),
    cloth('sheet', 0.15, 3, [x + 0.01, y + 0.205, z + 0.005], { ...turned(0, 10, 0), velocity: [0, -1, 0] }),
    cloth('flag', 0.2, 2, [x, y + 1, z + 3], { pins: [pinBetween(0, x - 1, x - 0.099, { velocity: [0, 0.2, 0] })] }),
    ground(0.5, { transform: { position: [x, y, z] } }),
  ],
});
const NAMES = ['cube', 'sheet', 'flag'];

describe.each(BACKENDS)('on the %s', (backend) => {
  let first: ReturnType<typeof run> | undefined;
  const unbroken = () => (first ??= run(landing(), { backend }));

  test('two runs give the same bits', async () => {
    const { states, total } = await unbroken();
    expect(total.maxContacts).toBeGreaterThan(9);
    expect((await run(landing(), { backend })).states).toEqual(states);
  });

  test.each(backend === 'cpu' ? [1, 2, 3] : [2])('resuming from frame %s gives the same bits', async (frame) => {
    const { states } = await unbroken();
    const resumed = await run(landing(), { backend, resume: structuredClone(states[frame]) });
    expect(resumed.states).toEqual(states.slice(frame));
  });

  test('a state goes on on the other back end', async () => {
    const whole = await unbroken();
    const resumed = await run(landing(), { backend: backend === 'cpu' ? 'gpu' : 'cpu', resume: whole.states[2] });
    for (const name of NAMES) expect(largestDistance(resumed.points(name), whole.points(name))).toBeLessThan(2e-4);
  });

  test('an aborted advance leaves the state alone, and the next gives the bits of an unbroken run', async () => {
    const { states, reports } = await unbroken();
    const simulator = await startSimulator(await shotOf(landing()), { backend });
    await simulator.advance(2);
    for (const lastIteration of [1, reports[1].newtonIterations - 1]) {
      const stop = new AbortController();
      let iterations = 0;
      const onIteration = () => ++iterations === lastIteration && stop.abort(new Error('enough'));
      await expect(simulator.advance(2, { signal: stop.signal, onIteration })).rejects.toThrow('enough');
      expect(iterations).toBe(lastIteration);
      expect(simulator.state).toEqual(states[1]);
    }
    await simulator.advance(2);
    expect(simulator.state).toEqual(states[2]);
  });

  test('a scene 100 m from the origin moves like the same at the origin', async () => {
    const offset = [100, 100, -100] as const;
    const [near, far] = [await unbroken(), await run(landing(offset), { backend })];
    for (const name of NAMES)
      expect(largestDistance(far.points(name), shifted(near.points(name), offset))).toBeLessThan(1e-4);
  });
});

test('any number of threads gives the same bits', async () => {
  // Large enough for the kernels to be split, and long enough for the workers to have started.
  const scene = {
    time: lasting(4, 48),
    objects: [block('cube', 0.4, 8, [0, 0.202, 0]), cloth('sheet', 0.5, 32, [0.01, 0.404, 0.02]), ground()],
  };
  const { states, total } = await run(scene);
  expect(total.maxContacts).toBeGreaterThan(500);
  for (const threads of [2, 3]) expect((await run(scene, { threads })).states.at(-1)).toEqual(states.at(-1));
});
