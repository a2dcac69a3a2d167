import { describe, expect, test } from 'vitest';
import { add, scale } from '../../../scene/vector.ts';
import { BACKENDS } from './testing/devices.ts';
import { bulkVelocity, expectWithin, largestDistance, mean, shifted } from './testing/measure.ts';
import { block, cloth, GRAVITY, ground, pinBetween, turned } from './testing/objects.ts';
import { lasting, type Run, run } from './testing/run.ts';

/** Backward Euler with long steps goes straight to equilibrium. */
const AT_REST = { time: lasting(3, 0.5), solver: { tolerance: 1e-6 } };

/** How far the vertices that started at `value` on an axis have moved down, on average. */
function drop(result: Run, name: string, axis: number, value: number) {
  const rest = result.points(name, 0);
  const chosen = (_, vertex) => Math.abs(rest[vertex][axis] - value) < 1e-9;
  return mean(rest.filter(chosen))[1] - mean(result.points(name).filter(chosen))[1];
}

describe.each(BACKENDS)('on the %s', (backend) => {
  test('bodies fall as backward Euler says, even where a step of gravity is under the tolerance', async () => {
    const [steps, timeStep, velocity] = [6, 1 / 2000, [1, 0, -2] as const];
    const objects = [block('cube', 0.2, 1, [0, 0, 0], { velocity }), cloth('sheet', 0.2, 2, [0, 0.2, 0], { velocity })];
    const result = await run({ time: lasting(steps, 1 / timeStep), objects }, { backend });
    const fall = (GRAVITY * timeStep ** 2 * steps * (steps + 1)) / 2;
    const travel = add(scale(velocity, steps * timeStep), [0, -fall, 0]);
    for (const name of ['cube', 'sheet'])
      expect(largestDistance(result.points(name), shifted(result.points(name, 0), travel))).toBeLessThan(0.01 * fall);
  });

  test.each(['stable-neo-hookean', 'neo-hookean'])('a hanging %s bar lengthens by ρgL²/2E', async (model) => {
    const material = { model, youngsModulus: 2e6, poissonRatio: 0.3, density: 800 };
    const bar = block('bar', [0.05, 1, 0.05], [1, 20, 1], [0, -0.5, 0], { material, pins: [pinBetween(1, -0.001, 1)] });
    const result = await run({ ...AT_REST, objects: [bar] }, { backend });
    expectWithin(drop(result, 'bar', 1, -1), (800 * GRAVITY) / (2 * 2e6), 0.03);
  });

  test.each([
    { along: 'warp', stiffness: 1000, size: [1, 0.2], segments: [10, 2], turn: turned(0, 0, 90) },
    { along: 'weft', stiffness: 250, size: [0.2, 1], segments: [2, 10], turn: turned(90, 0, 0) },
  ])('a strip hanging along its $along lengthens by ρgL²/2k', async ({ stiffness, size, segments, turn }) => {
    const material = { areaDensity: 0.3, stretchStiffness: [1000, 250] };
    const strip = cloth('strip', size, segments, [0, -0.5, 0], { ...turn, material, pins: [pinBetween(1, -0.001, 1)] });
    const result = await run({ ...AT_REST, objects: [strip] }, { backend });
    expectWithin(drop(result, 'strip', 1, -1), (0.3 * GRAVITY) / (2 * stiffness), 0.01);
  });

  describe('a block on a 20° slope, whose tangent is 0.364,', () => {
    const angle = (20 * Math.PI) / 180;
    const onSlope = (friction: number, frames: number) => {
      const position = scale([-Math.sin(angle), Math.cos(angle), 0], 0.0258);
      const material = { friction, youngsModulus: 1e7 };
      const slab = block('slab', [0.2, 0.05, 0.2], 1, position, { ...turned(0, 0, 20), material });
      return run({ time: lasting(frames, 50), objects: [slab, ground(friction, turned(0, 0, 20))] }, { backend });
    };

    test('holds with friction 0.4, creeping slower than the friction velocity', async () => {
      const result = await onSlope(0.4, 25);
      expect(largestDistance(result.points('slab'), result.points('slab', 15))).toBeLessThan(0.001 * (10 / 50));
    });

    test.each(backend === 'cpu' ? [0, 0.2, 0.33] : [0.33])(
      'slides at g(sin θ - μ cos θ) with friction %s',
      async (friction) => {
        const result = await onSlope(friction, 20);
        const speedAt = (frame: number) => -bulkVelocity(result, 'slab', frame)[0] / Math.cos(angle);
        const expected = GRAVITY * (Math.sin(angle) - friction * Math.cos(angle));
        expectWithin((speedAt(20) - speedAt(10)) / (10 / 50), expected, 0.03);
      },
    );
  });
});

test('a clamped strip sags by 1.2 to 1.3 times ρgL⁴/8B, and much the same at twice the resolution', async () => {
  const [length, bendStiffness, areaDensity] = [0.2, 0.2, 0.2];
  const sagWith = async (cells: number) => {
    // One more column of cells lies in the clamp.
    const cell = length / cells;
    const strip = cloth('strip', [length + cell, length / 4], [cells + 1, cells / 4], [(length - cell) / 2, 0, 0], {
      material: { bendStiffness, areaDensity },
      pins: [pinBetween(0, -1, 1e-6)],
    });
    return drop(await run({ ...AT_REST, objects: [strip] }), 'strip', 0, length);
  };
  const coarse = await sagWith(32);
  expectWithin(coarse, (1.25 * areaDensity * GRAVITY * length ** 4) / (8 * bendStiffness), 0.04);
  expectWithin(await sagWith(64), coarse, 0.1);
});
