import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { add, length, scale, subtract, vectorAt } from '../../scene/vector.ts';
import { Collision } from '../cpu/collision/collision.ts';
import { Heap } from '../cpu/runtime/heap.ts';
import { decodeMemory } from '../solver/memory.ts';
import { SceneSimulator } from '../solver/scene-simulator.ts';
import { block, cloth, collider, placed, rowsOf, sceneOf, sheet, solid } from '../testing/bodies.ts';
import { cpuRig } from '../testing/cpu-rig.ts';
import { assembleAt, stepOf } from '../testing/probe.ts';
import { BACKENDS, testDevice } from '../tests/behaviour/testing/devices.ts';
import { expectWithin, sum } from '../tests/behaviour/testing/measure.ts';
import { analyserOf, posed } from './testing/frames.ts';
import { CONTACT_KINDS } from './types.ts';

const FLOOR = { origin: [0, 0, 0], normal: [0, 1, 0], friction: 0.5 };
const WEIGHT = 0.2 * 0.05 * 0.2 * 1000 * 9.8;

const slab = (x = 0, fields = {}) =>
  solid(block([2, 1, 2], [0.2, 0.05, 0.2], [x, 0.033, 0]), { friction: 0.5, damping: 0.01, ...fields });

/** The state after `steps`, and the report of the last of them. */
async function simulate(input, steps, backend = 'cpu') {
  const simulator = new SceneSimulator(await testDevice(backend), input);
  onTestFinished(() => simulator.dispose());
  await simulator.advance(steps - 1);
  const report = await simulator.advance(1);
  return { report, state: simulator.state };
}

/** The barrier's force on a body, from outside it. */
const forceOn = (body, probes) =>
  sum(
    probes.map(({ sides, normal, force }) =>
      scale(normal, force * (Number(sides[0].body === body) - Number(sides[1].body === body))),
    ),
  );

/** Cloth on a block on a table, with nearly parallel edges between the first two. */
function stack() {
  const askew = ([x, y, z]) => [x + 0.01 * z + 0.003, y + 0.004 * x, z - 0.01 * x + 0.002];
  const bodies = [
    cloth(placed(sheet(4, 0.2, [0, 0.062, 0]), askew)),
    collider(block([3, 1, 3], [0.5, 0.1, 0.15], [0, -0.047, 0])),
    slab(0, { friction: 0, damping: 0 }),
  ];
  return sceneOf(bodies, { gravity: [0, 0, 0], grounds: [{ ...FLOOR, friction: 0 }] });
}

it("has the solver's contacts, and their forces sum to its gradient on each body", async () => {
  const scene = stack();
  const { input, model } = scene;
  const doublings = (source) => (source < 25 ? source % 3 : 0);
  const rig = cpuRig();
  onTestFinished(() => rig.dispose());
  const step = stepOf(scene, {
    doublings: Uint32Array.from(model.sources, (source) => Math.max(doublings(source), 0)),
  });
  const solver = await assembleAt(rig, scene, step, model.rest);
  const gradient = rowsOf(await solver.gradient());

  const probes = await (await analyserOf(input)).probes(posed(input, { doublings }));
  expect(probes).toHaveLength(solver.contacts.count);
  expect(new Set(probes.map(({ kind }) => kind))).toEqual(new Set(CONTACT_KINDS));
  for (const [body, own] of [
    [0, gradient.slice(0, 32)],
    [2, gradient.slice(32)],
  ])
    expect(length(add(forceOn(body, probes), sum(own))) / length(sum(own))).toBeLessThan(1e-5);
});

it('lists in its arrays what the probe gives', async () => {
  const { input } = stack();
  const velocity = (vertex) => [0.01 * vertex, 0, 0];
  const state = posed(input, { velocity, place: ([x, y, z], vertex) => [x, vertex < 25 ? y - 0.003 : y, z] });
  const analyser = await analyserOf(input);
  const probes = await analyser.probes(state);
  const starts = [0, 25, 25 + input.bodies[1].positions.length / 3];
  const verticesOf = ({ sides }) =>
    sides.flatMap(({ body, vertices = [] }) => vertices.map((own) => starts[body] + own));
  expect(new Set(probes.map(({ filtered }) => filtered)).size).toBe(2);
  expect(new Set(probes.map(({ sticking }) => sticking)).size).toBe(2);
  expect(await analyser.contacts(state)).toEqual({
    count: probes.length,
    kinds: Uint8Array.from(probes, ({ kind }) => CONTACT_KINDS.indexOf(kind)),
    vertices: Int32Array.from(probes.flatMap((probe) => [...verticesOf(probe), -1, -1, -1].slice(0, 4))),
    points: Float32Array.from(probes.flatMap(({ point }) => point)),
    normals: Float32Array.from(probes.flatMap(({ normal }) => normal)),
    gaps: Float32Array.from(probes, ({ gap }) => gap),
    forces: Float32Array.from(probes, ({ force }) => force),
    sticking: Uint8Array.from(probes, ({ sticking }) => sticking),
    eigenvalues: Float32Array.from(probes, ({ eigenvalues }) => eigenvalues[0].used),
    filtered: Uint8Array.from(probes, ({ filtered }) => filtered),
  });
});

it('gives a point on a flat collider one contact, however many triangles are near', async () => {
  const { input } = sceneOf([collider(sheet(8, 2)), cloth(sheet(2, 0.5, [0.001, 0.004, 0]))]);
  const { count, vertices } = await (await analyserOf(input)).contacts(posed(input));
  expect(count).toBe(9);
  expect(new Set(rowsOf(vertices, 4).map(([point]) => point - 81))).toEqual(new Set([0, 1, 2, 3, 4, 5, 6, 7, 8]));
});

it('reads every contact of a scene that is large enough for several threads', async () => {
  const { input } = sceneOf([cloth(sheet(59, 2, [0, 0.004, 0]))], { grounds: [FLOOR] });
  const { count, vertices, gaps } = await (await analyserOf(input)).contacts(posed(input));
  expect(count).toBe(3600);
  expect(new Set(rowsOf(vertices, 4).map(([point]) => point)).size).toBe(3600);
  expect(new Set(gaps)).toEqual(new Set([Math.fround(0.004)]));
});

it('reads gaps between the faces of thick cloth, and puts the contact between its middle surfaces', async () => {
  const layers = [0.0054, 0.0161].map((y) => cloth(sheet(1, 0.1, [0, y, 0]), { thickness: 0.01 }));
  const { input } = sceneOf(layers, { grounds: [FLOOR], contactDistance: 1e-3 });
  const { gaps, points } = await (await analyserOf(input)).contacts(posed(input));
  const readings = Array.from(gaps, (gap, contact) => [gap, points[3 * contact + 1]].map((x) => x.toFixed(5)).join());
  expect(new Set(readings)).toEqual(new Set(['0.00040,0.00270', '0.00070,0.01075']));
});

describe('a simulated frame', () => {
  it.each(BACKENDS)('of several islands agrees with its report, on the %s', async (backend) => {
    const bodies = [slab(5), collider(sheet(2, 1, [0, 0.001, 0])), cloth(sheet(5, 0.15, [5, 0.067, 0.01])), slab()];
    const { input } = sceneOf(bodies, { grounds: [FLOOR] });
    const { state, report } = await simulate(input, 5, backend);
    expect(decodeMemory(state.solverMemory, 4, state.positions.length / 3).islandOf).toEqual([0, 1, 0, 3]);

    const { count, gaps, kinds, vertices, points } = await (await analyserOf(input)).contacts(state);
    expect(count).toBe(report.maxContacts);
    expectWithin(Math.min(...gaps), report.minDistance, 1e-4);
    const offsets = Array.from(gaps, (gap, contact) => ({
      kind: CONTACT_KINDS[kinds[contact]],
      error: length(subtract(vectorAt(state.positions, vertices[4 * contact]), vectorAt(points, contact))) - gap / 2,
    }));
    for (const { kind, error } of offsets) if (kind.startsWith('point')) expect(Math.abs(error)).toBeLessThan(1e-6);
  });

  it.each([
    { gravity: 9.8, isStiffened: false },
    { gravity: 9800, isStiffened: true },
  ])('at rest bears its weight, with the barrier stiffened: $isStiffened', async ({ gravity, isStiffened }) => {
    const options = { grounds: [FLOOR], gravity: [0, -gravity, 0], tolerance: 1e-6 };
    const { input } = sceneOf([slab(0, { youngsModulus: 1e7 })], options);
    const { state } = await simulate(input, 60);
    expect(decodeMemory(state.solverMemory, 1, 18).doublings.some(Boolean)).toBe(isStiffened);
    const probes = await (await analyserOf(input)).probes(state);
    expectWithin(forceOn(0, probes)[1], (WEIGHT * gravity) / 9.8, 1e-3);
  });

  it.each([
    { degrees: 15, sticks: true },
    { degrees: 35, sticks: false },
  ])('on a slope of $degrees° with μ = 0.5 sticks: $sticks', async ({ degrees, sticks }) => {
    const [sine, cosine] = [Math.sin, Math.cos].map((of) => of((degrees * Math.PI) / 180));
    const gravity = [9.8 * sine, -9.8 * cosine, 0];
    const { input } = sceneOf([slab()], { grounds: [FLOOR], gravity, frictionVelocity: 0.01, tolerance: 1e-5 });
    const { state } = await simulate(input, 80);
    const probes = await (await analyserOf(input)).probes(state);
    expect(probes.map(({ sticking }) => sticking)).toEqual(Array(9).fill(sticks));
    const friction = probes.reduce((total, { frictionForce }) => total + frictionForce, 0);
    expectWithin(friction, WEIGHT * (sticks ? sine : 0.5 * cosine), 0.01);
  });
});

describe('from frame to frame', () => {
  const lifted = (input, by) => posed(input, { place: ([x, y, z], vertex) => [x, vertex < 25 ? y + by : y, z] });
  const watch = (prototype, method) => {
    const spy = vi.spyOn(prototype, method);
    onTestFinished(() => spy.mockRestore());
    return spy;
  };

  it('a frame is searched once, even if it comes again in other arrays', async () => {
    const { input } = stack();
    const analyser = await analyserOf(input);
    const search = watch(Collision.prototype, 'search');
    await analyser.field(lifted(input, 0), 'strain');
    expect(search).toHaveBeenCalledTimes(0);
    await analyser.analyse(lifted(input, 0), { contacts: true, field: 'gap' });
    await analyser.probe(lifted(input, 0), 3);
    expect(search).toHaveBeenCalledTimes(1);
  });

  it('nothing of an earlier frame remains, and memory stops growing', async () => {
    const { input } = stack();
    const analyser = await analyserOf(input);
    const reused = lifted(input, 0);
    const play = async () => {
      const frames = [];
      for (const by of [0.02, 0, 0.004, -0.002]) {
        reused.positions.set(lifted(input, by).positions);
        frames.push([
          await analyser.analyse(reused, { contacts: true, field: 'gap' }),
          await analyser.probe(reused, 0),
        ]);
      }
      return frames;
    };
    const first = await play();
    expect(first[0][0].contacts.count).toBeLessThan(first[1][0].contacts.count);
    const allocate = watch(Heap.prototype, 'allocate');
    for (let round = 0; round < 10; round++) expect(await play()).toEqual(first);
    expect(allocate).not.toHaveBeenCalled();
  });
});

it('gives only what is wished for, in arrays that can be handed to another thread', async () => {
  const { input } = stack();
  const analyser = await analyserOf(input);
  const state = posed(input);
  expect(await analyser.analyse(state, { contacts: false, field: null })).toEqual({ contacts: null, field: null });
  const { contacts, field } = await analyser.analyse(state, { contacts: true, field: 'strain' });
  const transfer = [...Object.values(contacts).filter(ArrayBuffer.isView), field.values].map(({ buffer }) => buffer);
  expect(structuredClone(contacts, { transfer })).toEqual(await analyser.contacts(state));
});

it('has no probe for a number that is no contact', async () => {
  const { input } = stack();
  const analyser = await analyserOf(input);
  const { count } = await analyser.contacts(posed(input));
  for (const contact of [-1, 0.5, count, Number.NaN]) expect(await analyser.probe(posed(input), contact)).toBeNull();
});

it.each([
  ['nothing', []],
  ['only a collider', [collider(sheet(1, 1, [0, 0.001, 0]))]],
  ['cloth far from anything', [cloth(sheet(1, 1, [0, 1, 0]))]],
])('finds no contact in a scene of %s', async (_, bodies) => {
  const { input } = sceneOf(bodies, { grounds: [FLOOR] });
  const analyser = await analyserOf(input);
  expect((await analyser.contacts(posed(input))).count).toBe(0);
  expect((await analyser.field(posed(input), 'gap')).every(Number.isNaN)).toBe(true);
  expect((await analyser.field(posed(input), 'strain')).some(Boolean)).toBe(false);
});

it('refuses a frame of another scene, and goes on working', async () => {
  const { input } = stack();
  const analyser = await analyserOf(input);
  await expect(analyser.contacts(posed(sceneOf([slab()]).input))).rejects.toThrow('has 18 vertices');
  expect((await analyser.contacts(posed(input))).count).toBeGreaterThan(0);
});
