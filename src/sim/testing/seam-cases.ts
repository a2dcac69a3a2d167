// Two triangles with two stitches between them: one to a vertex, and one to a point on an edge.
import { add } from '../../scene/vector.ts';
import { buildModel } from '../model/model.ts';
import { cloth, deformed, sceneOf, shapeOf } from './bodies.ts';
import type { EnergyCase } from './energy-case.ts';
import { stepOf } from './probe.ts';
import { seeded } from './random.ts';

const random = seeded(5);

const triangle = (edge: number, tip: number, depth: number) =>
  shapeOf(
    [
      [edge, 0, 0],
      [edge, 0, depth],
      [tip, 0, 0.04],
    ],
    [0, 1, 2],
  );

/** The triangles start 0.3 m apart, and are now `gap` apart. */
function sewn(speed: number, gap: number, room: number, rest: Partial<EnergyCase> = {}): EnergyCase {
  const bodies = [
    cloth(triangle(0, -0.1, 0.1), { areaDensity: 10 }),
    cloth(triangle(0.3, 0.4, 0.075), { areaDensity: 10 }),
  ];
  const input = {
    ...sceneOf(bodies, { contactDistance: 1e-9, gravity: [1, -9.8, 3] }).input,
    seams: [{ vertices: Uint32Array.of(0, 3, 3, 4, 0, 1), shares: Float64Array.of(0, 0.75) }],
    sewing: { speed, weightless: true },
  };
  const scene = { input, model: buildModel(input, [0, 1]) };
  const placed = () =>
    deformed(scene.model, (point, source) => add(add(point, random.vector(room)), [source < 3 ? 0 : gap - 0.3, 0, 0]));
  return { scene, step: stepOf(scene, { start: placed() }), positions: placed(), about: ['stitch'], room, ...rest };
}

/** Once a thread is short, its Hessian is the secant's, which bounds the energy's own. */
export const SEAM_CASES: Record<string, EnergyCase> = {
  'a seam that is being drawn in': sewn(15, 0.3, 3e-3),
  'a seam with slack threads': sewn(15, 0.1, 3e-3, { about: ['inertia'] }),
  'a closed seam': sewn(1000, 6e-4, 1e-4, { kinked: true }),
  'a seam that yields': sewn(1000, 0.02, 3e-3, { kinked: true }),
};
