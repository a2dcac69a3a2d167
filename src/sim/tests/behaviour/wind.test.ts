import { describe, expect, test } from 'vitest';
import { add } from '../../../scene/vector.ts';
import { BACKENDS } from './testing/devices.ts';
import { expectWithin, largestDistance, longest, mean } from './testing/measure.ts';
import { block, cloth, GRAVITY, ground, NO_GRAVITY, turned } from './testing/objects.ts';
import { lasting, run } from './testing/run.ts';

// As docs/wind.md gives them.
const [DENSITY, PRESSURE, SKIN] = [1.225, 1.2, 0.04];
const STILL = { velocity: [0, 0, 0] };
const terminalSpeed = (areaDensity) => Math.sqrt((2 * areaDensity * GRAVITY) / (DENSITY * PRESSURE));

const falling = (rest = {}) => cloth('sheet', 0.5, 2, [0, 0, 0], rest);

const flag = (material, segments, place = [0, 0, 0]) =>
  cloth('flag', [1.2, 0.8], segments, add(place, [0.6, 0, 0]), {
    ...turned(90, 0, 0),
    material,
    pins: [{ select: { box: { min: add(place, [-0.01, -1, -1]), max: add(place, [0.01, 1, 1]) } } }],
  });

const gusty = (place, others = []) => ({
  time: lasting(3, 24, 2),
  solver: { tolerance: 1e-3 },
  wind: {
    velocity: { keys: [0, 3].map((frame) => ({ frame, value: [4, 0, frame] })) },
    turbulence: { keys: [0, 3].map((frame) => ({ frame, value: 0.3 + frame / 10 })) },
  },
  objects: [flag({}, [3, 2], place), ...others],
});

describe.each(BACKENDS)('on the %s', (backend) => {
  test.each(['euler', 'bdf2'])('a flat sheet reaches its terminal speed under %s', async (integrator) => {
    const result = await run(
      { time: lasting(15, 12), wind: STILL, solver: { integrator }, objects: [falling()] },
      { backend },
    );
    expectWithin(-mean(result.velocities('sheet'))[1], terminalSpeed(0.2), 1e-3);
  });

  test('a light cube on the ground slides once its drag exceeds its friction', async () => {
    const holding = Math.sqrt((2 * 0.3 * 10 * 0.1 * GRAVITY) / (DENSITY * (PRESSURE + 2 * SKIN)));
    const travel = async (speed) => {
      const objects = [
        block('cube', 0.1, 1, [0, 0.0508, 0], { material: { density: 10, friction: 0.3 } }),
        ground(0.3),
      ];
      const result = await run({ time: lasting(8), wind: { velocity: [speed, 0, 0] }, objects }, { backend });
      return mean(result.points('cube'))[0] - mean(result.points('cube', 4))[0];
    };
    expect(await travel(0.9 * holding)).toBeLessThan(1e-4);
    expect(await travel(1.1 * holding)).toBeGreaterThan(0.005);
  });

  test('keyed gusts resume with the same bits, and a distant object changes none', async () => {
    const whole = await run(gusty(), { backend });
    const resumed = await run(gusty(), { backend, resume: whole.states[2] });
    expect(resumed.states.at(-1)).toEqual(whole.states.at(-1));
    const withFar = await run(gusty(undefined, [block('far', 0.1, 1, [100, 0, 0])]), { backend });
    expect(withFar.points('flag')).toEqual(whole.points('flag'));
  });
});

test('the gpu feels the same gusts as the cpu, 50 km from the origin', async () => {
  const scene = { ...gusty([5e4, 0, -2e4]), solver: { tolerance: 1e-3, contactDistance: 0.05 } };
  const [cpu, gpu] = [await run(scene), await run(scene, { backend: 'gpu' })];
  const reseeded = await run({ ...scene, wind: { ...scene.wind, seed: 1 } });
  expect(largestDistance(cpu.points('flag'), reseeded.points('flag'))).toBeGreaterThan(0.01);
  expect(largestDistance(cpu.points('flag'), gpu.points('flag'))).toBeLessThan(1e-4);
});

test('with no wind there is no air', async () => {
  const result = await run({ time: lasting(24), objects: [falling()] });
  expectWithin(-mean(result.velocities('sheet'))[1], GRAVITY, 1e-4);
});

test('the terminal speed is the same in steps of a second, far longer than it takes to reach', async () => {
  const result = await run({
    time: lasting(4, 1),
    solver: { tolerance: 1e-4 },
    wind: STILL,
    objects: [falling({ material: { areaDensity: 0.01 } })],
  });
  expectWithin(-mean(result.velocities('sheet'))[1], terminalSpeed(0.01), 1e-3);
});

test('a tilted card glides, at the speed where pressure and skin friction bear its weight', async () => {
  const tilt = (10 * Math.PI) / 180;
  const result = await run({
    time: lasting(108, 12),
    wind: STILL,
    objects: [falling({ ...turned(0, 0, -10), material: { bendStiffness: 1 } })],
  });
  const [x, y] = mean(result.velocities('sheet'));
  const [along, into] = [x * Math.cos(tilt) - y * Math.sin(tilt), -x * Math.sin(tilt) - y * Math.cos(tilt)];
  expectWithin((DENSITY / 2) * SKIN * along ** 2, 0.2 * GRAVITY * Math.sin(tilt), 0.01);
  expectWithin((DENSITY / 2) * PRESSURE * Math.hypot(x, y) * into, 0.2 * GRAVITY * Math.cos(tilt), 0.01);
  expect(x / -y).toBeGreaterThan(2);
});

test('a light cube falls with the drag of its front and the friction of its sides', async () => {
  const objects = [block('cube', 0.1, 1, [0, 0, 0], { material: { density: 2 } })];
  const result = await run({ time: lasting(24), wind: STILL, objects });
  const speed = -mean(result.velocities('cube'))[1];
  expectWithin((DENSITY / 2) * (PRESSURE + 2 * SKIN) * speed ** 2, 2 * 0.1 * GRAVITY, 1e-3);
});

test('R21: a keyed wind leaves a sheet alone until it rises, and then carries it', async () => {
  const velocity = { keys: [5, 6].map((frame) => ({ frame, value: [0, 10 * (frame - 5), 0] })) };
  const objects = [falling({ material: { areaDensity: 0.01 } })];
  const result = await run({ time: lasting(24), gravity: NO_GRAVITY, wind: { velocity }, objects });
  expect(longest(result.velocities('sheet', 5))).toBeLessThan(1e-6);
  expectWithin(mean(result.velocities('sheet'))[1], 10, 0.01);
});

test.each([
  ['a steady breeze', 8, 'euler', 0],
  ['a gale', 30, 'euler', 0.1],
  ['a gale', 30, 'bdf2', 0.1],
])(
  'a silk flag flies and flutters in %s of %d m/s, under %s at the default step',
  async (_, speed, integrator, turbulence) => {
    const wind = { velocity: [speed, 0, 0], turbulence };
    const objects = [flag({ preset: 'silk' }, [15, 6])];
    const result = await run({ time: lasting(36, 24, 4), wind, solver: { integrator }, objects });
    const frames = [...result.states.keys()].slice(8);
    const tips = frames.map((frame) => mean(result.points('flag', frame).filter((_, vertex) => vertex % 16 === 15)));
    const sways = tips.slice(1).map((tip, index) => tip[2] - tips[index][2]);
    expect(mean(tips)[0]).toBeGreaterThan(0.9);
    expect(sways.filter((sway, index) => sway * sways[index + 1] < 0).length).toBeGreaterThan(3);
    expect(Math.max(...sways)).toBeGreaterThan(0.02);
    expect(longest(tips)).toBeLessThan(1.32);
    expect(longest(frames.flatMap((frame) => result.velocities('flag', frame)))).toBeLessThan(speed);
  },
);
