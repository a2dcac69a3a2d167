import { describe, expect, it } from 'vitest';
import { smallestDistance } from '../../../geometry/smallest-distance.ts';
import { bodyPositions } from '../../../jobs/shot/shot.ts';
import { surfaceOf } from '../../../jobs/surfaces.ts';
import { length, subtract } from '../../../scene/vector.ts';
import { BACKENDS } from './testing/devices.ts';
import { CONTACT_DISTANCE, cloth, ground, NO_GRAVITY, pinBetween } from './testing/objects.ts';
import { lasting, type Run, run } from './testing/run.ts';

const THICKNESS = 0.01;
const material = { thickness: THICKNESS };
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;
const heights = (result: Run, name: string, frame = -1) => result.points(name, frame).map(([, y]) => y);

/** Between any two of the objects' elements, over all frames. Within an object, neighbours would be nearer. */
function leastDistance({ shot, states }: Run, first: number, second: number): number {
  const between = ({ positions }) => {
    const [a, b] = [first, second].map((index) => shot.objects[index]);
    return smallestDistance([a, b].map((object) => surfaceOf(object.body, bodyPositions(object, positions))));
  };
  return Math.min(...states.map(between));
}

function stack(count: number, edge: number, spacing: number, frames: number, lift = 0) {
  const layer = (_, index) =>
    cloth(`layer ${index}`, [2 * edge, 2 * edge], [2, 2], [0, (index + 0.5) * spacing + lift, 0], { material });
  return { time: lasting(frames, 24, 2), objects: [...Array.from({ length: count }, layer), ground()] };
}

function expectStacked(result: Run, count: number): void {
  for (let index = 0; index < count; index++) {
    const below = index === 0 ? [-THICKNESS / 2] : heights(result, `layer ${index - 1}`);
    const own = heights(result, `layer ${index}`);
    expect(Math.min(...own) - Math.max(...below)).toBeGreaterThan(THICKNESS);
    expect(mean(own) - mean(below)).toBeLessThan(THICKNESS + 1.1 * CONTACT_DISTANCE);
  }
}

describe('thickness', () => {
  it.each([0.05, 0.004])(
    'stands ten layers ten thicknesses high, plus their gaps, with edges of %f m',
    async (edge) => {
      expectStacked(await run(stack(10, edge, 1.1 * THICKNESS, 12, 0.0005)), 10);
    },
  );

  it.each([0, 0.4, 1])('parts layers that start %f of their thickness apart', async (share) => {
    const result = await run(stack(3, 0.05, share * THICKNESS, 12));
    expectStacked(result, 3);
    const highest = Math.max(...result.states.flatMap((_, frame) => heights(result, 'layer 2', frame)));
    expect(highest).toBeLessThan(4 * THICKNESS);
  });

  it('parts layers with short edges in a few iterations a step', async () => {
    const result = await run(stack(3, 0.004, 0.3 * THICKNESS, 10));
    expectStacked(result, 3);
    expect(result.total.newtonIterations).toBeLessThan(5 * result.total.steps);
  });

  it('lets a flat sheet with short edges lie still, with no contact', async () => {
    const sheet = cloth('sheet', [0.024, 0.024], [8, 8], [0, 0, 0], { material });
    const result = await run({ time: lasting(2), gravity: NO_GRAVITY, objects: [sheet] });
    expect(result.total.maxContacts).toBe(0);
    const moves = result.points('sheet').map((point, vertex) => subtract(point, result.points('sheet', 0)[vertex]));
    expect(Math.max(...moves.map(length))).toBeLessThan(1e-9);
  });

  it('is kept by a sheet that is folded on itself', async () => {
    const spin = { axis: [0, 0, 1], center: [0, 0.012, 0], degreesPerSecond: 360 };
    const pins = [pinBetween(0, -1, -0.045), { ...pinBetween(0, 0.095, 1, { spin }), frames: [0, 10] }];
    const limp = { ...material, bendStiffness: 1e-8 };
    const strip = cloth('strip', [0.2, 0.012], [32, 2], [0, 0.006, 0], { material: limp, pins });
    const result = await run({ time: lasting(14, 24, 2), objects: [strip, ground()] });
    const top = result
      .points('strip')
      .filter((_, vertex) => Math.abs(result.points('strip', 0)[vertex][0] - 0.04) < 0.02);
    expect(top).toHaveLength(18);
    for (const [x, y] of top) {
      expect(x).toBeLessThan(0);
      expect(y - 0.006).toBeGreaterThan(THICKNESS);
      expect(y - 0.006).toBeLessThan(THICKNESS + 1.1 * CONTACT_DISTANCE);
    }
  });

  it.each([
    ['triangles', 'v -1 0 -1\nv 1 0 -1\nv 1 0 1\nv -1 0 1\nf 1 2 3 4'],
    ['segments', 'v -1 0 -.01\nv 1 0 -.01\nv -1 0 .01\nv 1 0 .01\nl 1 2\nl 3 4'],
    ['points', 'v -.01 0 -.01\nv .01 0 -.01\nv -.01 0 .01\nv .01 0 .01\np 1 2 3 4'],
  ])('of a collider of %s stops fast cloth', async (_, prop) => {
    const stiff = { ...material, bendStiffness: 1 };
    const card = cloth('card', [0.1, 0.1], [1, 1], [0, 0.05, 0], { material: stiff, velocity: [0, -3, 0] });
    const collider = { name: 'prop', type: 'collider', geometry: { file: 'prop.obj' }, material: { thickness: 0.03 } };
    const result = await run({ time: lasting(6, 24, 2), objects: [card, collider] }, { files: { 'prop.obj': prop } });
    expect(leastDistance(result, 0, 1)).toBeGreaterThan(0.02);
    expect(leastDistance(result, 0, 1)).toBeLessThan(0.02 + CONTACT_DISTANCE);
  });

  it('lets a seam close, and is kept away from it', async () => {
    const panel = (name, y) => cloth(name, [0.06, 0.02], [6, 2], [0, y, 0], { material });
    const seams = [{ a: { object: 'under', vertices: [0, 7, 14] }, b: { object: 'over', vertices: [0, 7, 14] } }];
    const objects = [panel('under', 0.006), panel('over', 0.02), ground()];
    const result = await run({ time: lasting(10, 24, 2), seams, objects });
    const span = (vertex: number) => length(subtract(result.points('over')[vertex], result.points('under')[vertex]));
    for (const vertex of seams[0].a.vertices) expect(span(vertex)).toBeLessThan(0.002);
    for (const vertex of [4, 11, 18]) expect(span(vertex)).toBeGreaterThan(THICKNESS);
  });

  it.each(BACKENDS)('holds a stack on a slope, from an overlap and with short edges, on the %s', async (backend) => {
    const scene = { ...stack(2, 0.006, 0.9 * THICKNESS, 4), gravity: [1, -9.81, 0] };
    const result = await run(scene, { backend });
    expectStacked(result, 2);
    expect(Math.max(...result.velocities('layer 1').map(length))).toBeLessThan(0.002);
  });
});
