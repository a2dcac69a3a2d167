import { describe, expect, test } from 'vitest';
import type { Vec3 } from '../../scene/vector.ts';
import type { SimulationInput } from '../model/input.ts';
import { createSimulator } from '../simulator.ts';
import { block, cloth, collider, placed, sceneOf, shapeOf, sheet, solid } from '../testing/bodies.ts';
import type { BackendChoice } from '../types.ts';
import { scaleParameter } from './parameters.ts';
import { createSensitiveSimulator } from './sensitive-simulator.ts';
import type { Parameter } from './types.ts';
import { addScaled, norm, scaled } from './vectors.ts';

const CPU = { backend: 'cpu', threads: 1 } as const;
const TIGHT = { tolerance: 1e-6, contactDistance: 0.002, frictionVelocity: 0.001 };
const NUDGE = 2e-3;

const floor = (friction: number) => [{ origin: [0, 0, 0] as Vec3, normal: [0, 1, 0] as Vec3, friction }];
const inputOf = (...[bodies, options]: Parameters<typeof sceneOf>) => sceneOf(bodies, { ...TIGHT, ...options }).input;
const pinned = (...vertices: number[]) => [{ vertices: Uint32Array.from(vertices), motion: {} }];
const of = (body: Parameter['body'], ...quantities: Parameter['quantity'][]) =>
  quantities.map((quantity) => ({ body, quantity }));
const firstRows = (count: number) => pinned(...Array(count).keys());
const cube = (centre: Vec3) => block([2, 2, 2], [0.1, 0.1, 0.1], centre);

/** In the same two frames as `differentiate`, since islands that meet are joined from the start of a frame. */
async function finalPositions(input: SimulationInput, steps: number) {
  const simulator = await createSimulator(input, CPU);
  await simulator.advance(1);
  await simulator.advance(steps - 1);
  await simulator.dispose();
  return simulator.state.positions;
}

async function differentiate(
  input: SimulationInput,
  parameters: Parameter[],
  steps: number,
  backend: BackendChoice = 'cpu',
) {
  const simulator = await createSensitiveSimulator(input, parameters, { ...CPU, backend });
  await simulator.advance(1);
  await simulator.advance(steps - 1);
  await simulator.dispose();
  return simulator;
}

const errorOf = (found: Float64Array, wanted: Float64Array) =>
  norm(addScaled(found.slice(), wanted, -1)) / norm(wanted);

const upright = placed(sheet(4, 0.4), ([x, , z]) => [x / 2, -z, 0]);
const hanging = inputOf([cloth(upright, { stretchStiffness: [20, 10], pins: firstRows(5), damping: 0.01 })]);
const sliding = (frictionIterations: number) =>
  inputOf([solid(cube([0, 0.0515, 0]), { friction: 0.3, velocity: [1, 0, 0.2] })], {
    grounds: floor(0.4),
    frictionIterations,
  });
const slidingParameters = [...of(0, 'friction', 'youngsModulus'), ...of({ ground: 0 }, 'friction')];
const patch = placed(sheet(3, 0.15), ([x, , z]) => [0.8 * x + 0.6 * z + 0.013, 0.003, 0.8 * z - 0.6 * x + 0.021]);

const CASES: Record<string, [SimulationInput, Parameter[], number]> = {
  'a hanging strip': [hanging, of(0, 'stretchStiffness'), 15],
  'a sagging strip': [
    inputOf([cloth(sheet(4, 0.2), { pins: firstRows(10), damping: 0.02 })]),
    of(0, 'bendStiffness', 'stretchStiffness'),
    15,
  ],
  'a soft block that lands': [
    inputOf([solid(cube([0, 0.06, 0]), { youngsModulus: 2e4, damping: 0.005, model: 'neo-hookean' })], {
      grounds: floor(0),
    }),
    of(0, 'youngsModulus'),
    15,
  ],
  'a sliding block': [sliding(1), slidingParameters, 12],
  'a sliding block whose friction is lagged three times a step': [sliding(3), slidingParameters, 6],
  'cloth that settles on cloth': [
    inputOf([
      cloth(sheet(4, 0.4), { pins: pinned(0, 4, 20, 24), stretchStiffness: [100, 100], friction: 0.3, damping: 0.01 }),
      cloth(patch, { friction: 0.3, velocity: [0.2, 0, 0], damping: 0.01 }),
    ]),
    [...of(0, 'stretchStiffness', 'friction'), ...of(1, 'bendStiffness')],
    15,
  ],
  'cloth whose edges are nearly parallel to those beneath': [
    inputOf([
      collider(
        shapeOf(
          [
            [-0.1, 0, 0],
            [0.1, 0, 0],
            [0, -0.1, 0],
          ],
          [0, 1, 2],
        ),
      ),
      cloth(
        shapeOf(
          [
            [-0.09, 0.001, -0.001],
            [0.08, 0.0012, 0.001],
            [0, 0.1, 0],
          ],
          [0, 1, 2],
        ),
        { pins: pinned(2), stretchStiffness: [1, 1], shearStiffness: 1 },
      ),
    ]),
    of(1, 'stretchStiffness'),
    4,
  ],
  'a block that a moving collider drags along': [
    inputOf([
      { ...collider(sheet(1, 1, [0.11, 0, 0.23]), 0.4), motions: [{ velocity: [0.5, 0.02, 0] }] },
      solid(cube([0, 0.0515, 0]), { friction: 0.3 }),
    ]),
    [...of(0, 'friction'), ...of(1, 'youngsModulus')],
    8,
  ],
  'a strip whose pins let go and take hold within a frame': [
    inputOf([
      cloth(upright, {
        stretchStiffness: [20, 10],
        pins: [
          ...pinned(0),
          { ...pinned(1, 2, 3, 4)[0], holds: { from: 0, until: 0.045 } },
          { ...pinned(2)[0], holds: { from: 0.065, until: 1 } },
        ],
      }),
    ]),
    of(0, 'stretchStiffness'),
    9,
  ],
  'a step that is run again, since two islands came too near in it': [
    inputOf(
      [
        solid(cube([0, 0.0515, 0]), { friction: 0.3 }),
        solid(cube([0.32, 0.0515, 0.01]), { friction: 0.3, velocity: [-18, 0, 0] }),
      ],
      { grounds: floor(0.4) },
    ),
    of(0, 'youngsModulus'),
    1,
  ],
  'two islands that join, in an impact that halves steps': [
    inputOf(
      [
        solid(cube([0, 0, 0]), { youngsModulus: 1e6, pins: pinned(0, 1, 2, 3) }),
        solid(cube([0.013, 0.56, 0.021]), { youngsModulus: 1e6, velocity: [0, -22, 0] }),
      ],
      { contactDistance: 0.02 },
    ),
    [...of(0, 'youngsModulus'), ...of(1, 'youngsModulus')],
    4,
  ],
};

describe('sensitivities', () => {
  test.each(Object.keys(CASES))('match differences of whole runs for %s', async (name) => {
    const [input, parameters, steps] = CASES[name];
    const { sensitivities, state, roughSolves } = await differentiate(input, parameters, steps);
    expect(state.positions).toEqual(await finalPositions(input, steps));
    for (const [index, parameter] of parameters.entries()) {
      const above = await finalPositions(scaleParameter(input, parameter, 1 + NUDGE), steps);
      const below = await finalPositions(scaleParameter(input, parameter, 1 - NUDGE), steps);
      const wanted = scaled(addScaled(above.slice(), below, -1), 0.5 / NUDGE);
      expect(errorOf(sensitivities[index], wanted), parameter.quantity).toBeLessThan(0.01);
    }
    expect(roughSolves).toBe(0);
  });

  test('of a run on the GPU are those of one on the CPU', async () => {
    const input = { ...sliding(1), solver: { ...sliding(1).solver, tolerance: 1e-3 } };
    const onCpu = await differentiate(input, slidingParameters, 4);
    const onGpu = await differentiate(input, slidingParameters, 4, 'gpu');
    for (const [index, wanted] of onCpu.sensitivities.entries())
      expect(errorOf(onGpu.sensitivities[index], wanted)).toBeLessThan(0.01);
  });

  test('stay as they were when a frame is stopped', async () => {
    const parameters = of(0, 'stretchStiffness');
    const simulator = await createSensitiveSimulator(hanging, parameters, CPU);
    await simulator.advance(1);
    const stop = new AbortController();
    let iterations = 0;
    const onIteration = () => ++iterations === 6 && stop.abort(new Error('Stopped'));
    await expect(simulator.advance(9, { signal: stop.signal, onIteration })).rejects.toThrow('Stopped');
    await simulator.advance(9);
    await simulator.dispose();
    expect(simulator.sensitivities).toEqual((await differentiate(hanging, parameters, 10)).sensitivities);
  });

  test('are refused for standard IPC', async () => {
    const input: SimulationInput = { ...hanging, solver: { ...hanging.solver, barrier: 'ipc' } };
    await expect(createSensitiveSimulator(input, [], CPU)).rejects.toThrow('Set solver.barrier to "gipc"');
  });

  test('are refused with wind', async () => {
    const input: SimulationInput = { ...hanging, wind: { velocity: [0, 0, 0], turbulence: 0, seed: 0 } };
    await expect(createSensitiveSimulator(input, [], CPU)).rejects.toThrow('Take the wind out');
  });

  test.each([
    [of(0, 'youngsModulus'), '"cloth" is a cloth, which has no youngsModulus.'],
    [of(1, 'friction'), 'The scene has no body number 1.'],
    [of({ ground: 0 }, 'friction'), 'The scene has no ground number 0.'],
  ])('are refused for a value that the scene lacks', async (parameters, message) => {
    await expect(createSensitiveSimulator(hanging, parameters, CPU)).rejects.toThrow(message);
  });
});
