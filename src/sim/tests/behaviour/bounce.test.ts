import { describe, expect, test } from 'vitest';
import { BACKENDS } from './testing/devices.ts';
import { expectWithin, mean } from './testing/measure.ts';
import { ball, block, GRAVITY, ground, NO_GRAVITY } from './testing/objects.ts';
import { disturbed, lasting, run } from './testing/run.ts';

const solver = { integrator: 'bdf2' };
const heightsOf = (result, name) => result.states.map((_, frame) => mean(result.points(name, frame))[1]);

test('R16: with bdf2 and 16 substeps, a ball dropped 1 m rebounds above 0.5 m and never above 1 m', async () => {
  const dropped = ball('ball', 0.1, 12, [0, 1.1, 0], { material: { youngsModulus: 1e6 } });
  const result = await run({ time: lasting(72, 24, 16), solver, objects: [dropped, ground()] });
  const rebound = Math.max(...heightsOf(result, 'ball').slice(12)) - 0.1;
  expect(rebound).toBeGreaterThan(0.5);
  expect(rebound).toBeLessThan(1);
});

describe.each(BACKENDS)('bdf2 on the %s', (backend) => {
  test('falls by g t² / 2, but for its first step, which is one of backward Euler', async () => {
    const [steps, h] = [12, 1 / 24];
    const result = await run({ time: lasting(steps), solver, objects: [block('box', 0.1, 1, [0, 0, 0])] }, { backend });
    // That step falls g h² / 2 too far, and each later one adds a third of what the one before did.
    const excess = (GRAVITY * h * h * 3) / 4;
    expect(-heightsOf(result, 'box').at(-1)).toBeCloseTo((GRAVITY * (steps * h) ** 2) / 2 + excess, 4);
    expect(mean(result.velocities('box'))[1]).toBeCloseTo(-GRAVITY * steps * h, 3);
  });

  test('resumes with the same bits through an impact', async () => {
    const scene = {
      time: lasting(4),
      solver,
      objects: [block('box', 0.1, 1, [0, 0.2, 0], { velocity: [0.3, -2, 0] }), ground()],
    };
    const whole = await run(scene, { backend });
    expect(whole.total.maxContacts).toBeGreaterThan(0);
    const resumed = await run(scene, { backend, resume: whole.states[2] });
    expect(resumed.states.at(-1)).toEqual(whole.states.at(-1));
  });
});

test('bdf2 keeps a spin that backward Euler loses', async () => {
  const speedLeft = async (integrator) => {
    const scene = {
      time: lasting(24, 24, 2),
      gravity: NO_GRAVITY,
      solver: { integrator, tolerance: 1e-3 },
      objects: [block('box', 0.2, 1, [0, 0, 0], { material: { youngsModulus: 1e7 } })],
    };
    const result = await run(scene, { resume: await disturbed(scene, { velocity: ([x, y]) => [-6 * y, 6 * x, 0] }) });
    return Math.hypot(...result.velocities('box')[0]) / Math.hypot(...result.velocities('box', 0)[0]);
  };
  expect(await speedLeft('bdf2')).toBeGreaterThan(0.96);
  // 1 / √(1 + ω² h t)
  expectWithin(await speedLeft('euler'), 1 / Math.sqrt(1 + 36 / 48), 0.03);
});
