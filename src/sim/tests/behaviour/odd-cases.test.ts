import { describe, expect, test } from 'vitest';
import { gmsh, shotOf } from '../../../jobs/testing/scenes.ts';
import type { Device } from '../../solver/backend.ts';
import { largestDistance } from './testing/measure.ts';
import { block, CONTACT_DISTANCE, cloth, ground, pinBetween } from './testing/objects.ts';
import { lasting, run, startSimulator } from './testing/run.ts';

/** Records the length of each step that is begun, and spoils the linear solves of those longer than `longest`. */
function watchingSteps(lengths: number[], longest = Infinity) {
  return (device: Device): Device => ({
    ...device,
    load(model) {
      const backend = device.load(model);
      const [beginStep, solve] = [backend.beginStep.bind(backend), backend.solve.bind(backend)];
      backend.beginStep = (timeStep, ...rest) => {
        lengths.push(timeStep);
        return beginStep(timeStep, ...rest);
      };
      backend.solve = async (...args) => ({
        ...(await solve(...args)),
        ...(lengths.at(-1) > longest && { converged: false }),
      });
      return backend;
    },
  });
}

describe('a step that cannot converge', () => {
  const flag = (substeps: number, tolerance: number) => ({
    time: lasting(1, 16, substeps),
    solver: { tolerance },
    objects: [cloth('flag', 0.2, 2, [0, 0, 0], { pins: [pinBetween(0, -1, -0.099, { velocity: [0, 0.5, 0] })] })],
  });

  test('is retried in halves, which give the motion of twice the substeps', async () => {
    const lengths: number[] = [];
    const halved = await run(flag(1, 1e-5), { wrapDevice: watchingSteps(lengths, 1 / 32) });
    expect(lengths).toEqual([1 / 16, 1 / 32, 1 / 32]);
    expect(largestDistance(halved.points('flag'), (await run(flag(2, 1e-5))).points('flag'))).toBeLessThan(1e-5);
  });

  test('is counted once if its parts fail too, and the run goes on from the best that was found', async () => {
    const lengths: number[] = [];
    const result = await run(flag(1, 1e-30), { wrapDevice: watchingSteps(lengths), mayNotConverge: true });
    expect(lengths.slice(0, 3)).toEqual([1 / 16, 1 / 32, 1 / 64]);
    expect(result.total).toMatchObject({ steps: 1, unconvergedSteps: 1 });
    const fine = await run(flag(1 / 16 / Math.min(...lengths), 1e-5));
    expect(largestDistance(result.points('flag'), fine.points('flag'))).toBeLessThan(1e-4);
  });
});

test('vertices that no element uses stay where they are, and are in the way of nothing', async () => {
  const files = {
    'tet.msh': gmsh(
      [
        [0.02, 0.005, 0.02],
        [0, 0.02, 0],
        [0.1, 0.02, 0],
        [0, 0.12, 0],
        [0, 0.02, 0.1],
      ],
      [[1, 2, 3, 4]],
    ),
    'patch.obj': 'v 0.22 0.005 0.02\nv 0.2 0.02 0\nv 0.2 0.02 0.1\nv 0.3 0.02 0\nf 2 3 4\n',
  };
  const velocity = [0, -0.1, 0];
  const objects = [
    { name: 'tet', type: 'solid', geometry: { file: 'tet.msh' }, velocity },
    { name: 'patch', type: 'cloth', geometry: { file: 'patch.obj' }, velocity },
    ground(),
  ];
  const result = await run({ time: lasting(8), objects }, { files });
  for (const name of ['tet', 'patch']) {
    const [unused, ...used] = result.points(name);
    expect(unused).toEqual(result.points(name, 0)[0]);
    expect(unused[1]).toBe(0.005);
    expect(result.velocities(name)[0]).toEqual([0, 0, 0]);
    expect(used.filter(([, y]) => y < CONTACT_DISTANCE)).toHaveLength(3);
  }
});

test('a scene of colliders only stands still, even where they cross', async () => {
  const colliders = [0, 0.1].map((x) => block(`box ${x}`, 0.3, 1, [x, x, x], { type: 'collider' }));
  const simulator = await startSimulator(await shotOf({ objects: [...colliders, ground()] }));
  const before = simulator.state;
  expect(await simulator.advance(4)).toMatchObject({
    steps: 4,
    newtonIterations: 0,
    maxContacts: 0,
    minDistance: null,
  });
  expect(simulator.state).toEqual({ ...before, step: 4 });
});
