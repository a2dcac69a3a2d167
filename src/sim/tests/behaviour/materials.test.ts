import { describe, expect, test } from 'vitest';
import { add, scale } from '../../../scene/vector.ts';
import { BACKENDS } from './testing/devices.ts';
import { bulkVelocity, expectWithin, largestDistance, mean, shifted } from './testing/measure.ts';
import { block, cloth, GRAVITY, ground, pinBetween, turned } from './testing/objects.ts';
import { lasting, type Run, run } from './testing/run.ts';

/** Backward Euler with long steps goes straight to equilibrium. */
const AT_REST = { time: lasting(3, 0.5), solver: { tolerance: 1e-6 } };

/** How far the vertices that started at `value` on an axis have moved down, on average. */
function drop(result: Run, name: string, axis: number, value: number, frame = -1) {
  const rest = result.points(name, 0);
  const chosen = (_, vertex) => Math.abs(rest[vertex][axis] - value) < 1e-9;
  return mean(rest.filter(chosen))[1] - mean(result.points(name, frame).filter(chosen))[1];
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

  describe('keys (R21):', () => {
    const keys = (from, first, to, last) => ({
      keys: [
        { frame: from, value: first },
        { frame: to, value: last },
      ],
    });

    test('a strip lengthens by the ρgL²/2k of each frame', async () => {
      const material = { areaDensity: keys(1, 0.3, 3, 0.6), stretchStiffness: keys(2, 1000, 3, [500, 2000]) };
      const pins = [pinBetween(1, -0.001, 1)];
      const strip = cloth('strip', [1, 0.2], [10, 2], [0, -0.5, 0], { ...turned(0, 0, 90), material, pins });
      const result = await run({ ...AT_REST, objects: [strip] }, { backend });
      [0.3 / 1000, 0.45 / 1000, 0.6 / 500].forEach((ratio, index) => {
        expectWithin(drop(result, 'strip', 1, -1, index + 1), (ratio * GRAVITY) / 2, 0.01);
      });
    });

    test('a bar lengthens by the ρgL²/2E of each frame', async () => {
      const material = {
        youngsModulus: keys(1, 2e6, 3, 1e6),
        poissonRatio: keys(1, 0.3, 2, 0),
        density: keys(2, 800, 3, 400),
      };
      const bar = block('bar', [0.05, 1, 0.05], [1, 10, 1], [0, -0.5, 0], {
        material,
        pins: [pinBetween(1, -0.001, 1)],
      });
      const result = await run({ ...AT_REST, objects: [bar] }, { backend });
      [800 / 2e6, 800 / 1.5e6, 400 / 1e6].forEach((ratio, index) => {
        expectWithin(drop(result, 'bar', 1, -1, index + 1), (ratio * GRAVITY) / 2, 0.03);
      });
    });

    test.each(backend === 'cpu' ? ['ground', 'collider'] : ['collider'])(
      'a block holds until a %s turns slippery, then slides freely',
      async (type) => {
        const scene = (friction) => {
          const geometry = type === 'collider' ? { primitive: 'grid', size: 2, segments: 1 } : undefined;
          const objects = [
            block('block', [0.2, 0.05, 0.2], 1, [0, 0.0258, 0.4]),
            { name: 'floor', type, geometry, material: { friction } },
          ];
          return { time: lasting(6), gravity: [2, -GRAVITY, 0], objects };
        };
        const plain = await run({ ...scene(0.5), time: lasting(3) }, { backend });
        const result = await run(scene(keys(3, 0.5, 4, 0)), { backend });
        const speedAt = (frame) => mean(result.velocities('block', frame))[0];
        expect(Math.abs(speedAt(3))).toBeLessThan(1e-3);
        expectWithin(speedAt(6) - speedAt(4), (2 * 2) / 24, 0.02);

        // The frames before the key are those of the plain number, and a run that goes on from them has the same bits.
        const resumed = await run(scene(keys(3, 0.5, 4, 0)), { backend, resume: plain.states[3] });
        expect([...plain.states, ...resumed.states.slice(1)]).toEqual(result.states);
      },
    );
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
