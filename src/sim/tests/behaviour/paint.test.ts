import { expect, test } from 'vitest';
import { primitiveMesh } from '../../../scene/primitives/primitive.ts';
import { geometrySchema, type Primitive } from '../../../scene/schema/geometry.ts';
import { type Vec3, vectorAt } from '../../../scene/vector.ts';
import { BACKENDS } from './testing/devices.ts';
import { expectWithin, mean } from './testing/measure.ts';
import { block, cloth, GRAVITY, ground, pinAll, pinBetween, turned } from './testing/objects.ts';
import { lasting, type Run, run } from './testing/run.ts';

/** Backward Euler with long steps goes straight to equilibrium. */
const AT_REST = { time: lasting(3, 0.5), solver: { tolerance: 1e-6 } };
const ROOT = pinBetween(1, -0.001, 1);

/** The object with a map that is a function of the place in its own space. */
function painted(object, field: string, valueAt: (place: Vec3) => number) {
  const { positions } = primitiveMesh(geometrySchema.parse(object.geometry) as Primitive, object.type === 'solid');
  const values = Array.from({ length: positions.length / 3 }, (_, vertex) => valueAt(vectorAt(positions, vertex)));
  return { ...object, maps: { ...object.maps, [field]: values } };
}

/** How far the vertices that started at `value` on an axis have moved down, on average. */
function drop(result: Run, axis: number, value: number) {
  const [{ name }] = result.shot.objects;
  const rest = result.points(name, 0);
  const chosen = (_, vertex) => Math.abs(rest[vertex][axis] - value) < 1e-9;
  return mean(rest.filter(chosen))[1] - mean(result.points(name).filter(chosen))[1];
}

/** It hangs from y = 0 to -1, with its own +X up. */
const strip = (material = {}) =>
  cloth('strip', [1, 0.1], [40, 1], [0, -0.5, 0], {
    ...turned(0, 0, 90),
    material: { areaDensity: 0.3, stretchStiffness: 1000, ...material },
    pins: [ROOT],
  });
const PLAIN_DROP = (0.3 * GRAVITY) / (2 * 1000);
/** ∫ 2s / (1 + 99 s) ds, where s goes from 0 at the tip to 1 at the root. */
const RAMP_SHARE = (2 / 99) * (1 - Math.log(100) / 99);

test('R21: a hanging strip that is painted from 1 at its tip to 100 at its root lengthens by ∫ ρgs / k(s) ds', async () => {
  const objects = [painted(strip(), 'stretchStiffness', ([x]) => 1 + 99 * (x + 0.5))];
  expectWithin(drop(await run({ ...AT_REST, objects }), 1, -1), PLAIN_DROP * RAMP_SHARE, 0.01);
});

test('R21: a cantilever whose first half is painted 100 times stiffer to bend sags as beam theory says', async () => {
  const beam = cloth('beam', [1.025, 0.1], [41, 4], [0.4875, 0, 0], {
    material: { areaDensity: 0.1, bendStiffness: 20, stretchStiffness: 1e5, shearStiffness: 1e5 },
    pins: [pinBetween(0, -1, 0.001)],
  });
  const sagOf = async (object) => drop(await run({ ...AT_REST, objects: [object] }), 0, 1);
  // The tip sags by ∫ w s³ / 2B ds, with s measured from the tip. The stiffness changes between two rows of vertices.
  const soft = 0.4875;
  const stiffened = painted(beam, 'bendStiffness', ([x]) => (0.5125 - x > soft ? 100 : 1));
  const share = (await sagOf(stiffened)) / (await sagOf(beam));
  // The clamp's own hinge stands for half a cell behind the root too.
  const whole = 1.0125 ** 4;
  expectWithin(share, (soft ** 4 + (whole - soft ** 4) / 100) / whole, 0.02);
});

test('a strip that is painted from 1 at its root to 7 times as heavy at its tip lengthens 5 times as much', async () => {
  const objects = [painted(strip(), 'areaDensity', ([x]) => 1 + 6 * (0.5 - x))];
  expectWithin(drop(await run({ ...AT_REST, objects }), 1, -1), 5 * PLAIN_DROP, 0.01);
});

test("a hanging bar follows its maps of Young's modulus and density", async () => {
  const material = { youngsModulus: 2e6, poissonRatio: 0, density: 800 };
  const bar = block('bar', [0.05, 1, 0.05], [1, 40, 1], [0, -0.5, 0], { material, pins: [ROOT] });
  const stiffened = painted(bar, 'youngsModulus', ([, y]) => 1 + 99 * (y + 0.5));
  const result = await run({ ...AT_REST, objects: [painted(stiffened, 'density', () => 3)] });
  expectWithin(drop(result, 1, -1), ((3 * 800 * GRAVITY) / (2 * 2e6)) * RAMP_SHARE, 0.01);
});

test('keys and paint on one field multiply', async () => {
  const keys = [1000, 250].map((value, frame) => ({ frame, value }));
  const objects = [painted(strip({ stretchStiffness: { keys } }), 'stretchStiffness', () => 2)];
  expectWithin(drop(await run({ ...AT_REST, objects }), 1, -1), 2 * PLAIN_DROP, 0.01);
});

test.each([
  ['cloth', ['shearStiffness', 'bendStiffness', 'damping']],
  ['solid', ['damping']],
])('an even map of %s is the same as a larger value', async (type, fields) => {
  const material = { shearStiffness: 10, bendStiffness: 1e-3, damping: 0.01 };
  const bodyWith = (factor: number) =>
    (type === 'cloth' ? cloth : block)('body', 0.2, 2, [0, 0, 0], {
      material: Object.fromEntries(fields.map((field) => [field, factor * material[field]])),
      pins: [{ select: { vertices: [0, 1] } }],
    });
  const endOf = async (object) => (await run({ time: lasting(4), objects: [object] })).points('body');
  const even = await endOf(fields.reduce((object, field) => painted(object, field, () => 4), bodyWith(1)));
  expect(even).toEqual(await endOf(bodyWith(4)));
  expect(even).not.toEqual(await endOf(bodyWith(1)));
});

const speedAt = (result: Run, frame: number, name = 'slider') => mean(result.velocities(name, frame))[0];

test.each(BACKENDS)(
  'painted friction on the %s is that of the place of the contact, inside a triangle too',
  async (backend) => {
    // √μ rises straight across the table, from 0 at z = -2 to 1 at z = 2. The sliders keep their z.
    const table = cloth('table', 4, 1, [0, 0, 0], { material: { friction: 1, areaDensity: 100 }, pins: [pinAll()] });
    const slider = (name: string, z: number) =>
      cloth(name, 0.02, 1, [1.2, 0.0009, z], { velocity: [-3, 0, 0], material: { friction: 0.25 } });
    const sliders = [slider('near', -1.6), slider('far', 1.6)];
    const objects = [painted(table, 'friction', ([, , z]) => Number(z > 0)), ...sliders];
    const result = await run({ time: lasting(10, 50), objects }, { backend });
    const braking = (name: string) => (speedAt(result, 10, name) - speedAt(result, 5, name)) / (5 / 50);
    expectWithin(braking('near'), 0.5 * 0.1 * GRAVITY, 0.03);
    expectWithin(braking('far'), 0.5 * 0.9 * GRAVITY, 0.03);
  },
);

test('a solid is braked by the friction that is painted on its underside', async () => {
  const material = { friction: 0.1, youngsModulus: 1e7 };
  const slab = block('slider', [0.2, 0.04, 0.2], 1, [0, 0.0209, 0], { velocity: [2, 0, 0], material });
  const objects = [painted(slab, 'friction', ([, y]) => (y < 0 ? 4 : 0)), ground(0.4)];
  const result = await run({ time: lasting(20, 50), objects });
  expectWithin((speedAt(result, 10) - speedAt(result, 20)) / (10 / 50), 0.4 * GRAVITY, 0.03);
});
