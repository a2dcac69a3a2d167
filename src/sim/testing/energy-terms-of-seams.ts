// Stitches, written plainly from their definition. Only their strengths are taken from the model.
import { add, length, scale, subtract, type Vec3 } from '../../scene/vector.ts';
import { TERMS } from '../model/terms.ts';
import { THREAD_GIVE } from '../solver/constants.ts';
import { rowsOf, type Scene } from './bodies.ts';
import type { Term } from './energy-terms.ts';
import { cornersOf } from './pairs.ts';

/** For one garment, in the first step. */
export function seamTerms({ input, model }: Scene, masses: Float64Array): Term[] {
  const { seams, sewing, timeStep, solver, gravity } = input;
  if (!seams || !sewing) return [];
  const closed = 1.25 * solver.contactDistance;
  const records = rowsOf(new Float32Array(model.elements.stitches.records.buffer), 3 + TERMS.stitches.numbers);
  const stitches = rowsOf(seams[0].vertices).map((sources, index) => {
    const t = seams[0].shares[index];
    const vertices = [...new Set(sources)].map((source) => model.sources.indexOf(source));
    const spanOf = ([a, b, c = b]: Vec3[]) => subtract(a, add(scale(b, 1 - t), scale(c, t)));
    return { vertices, spanOf, pull: Math.max(length(spanOf(cornersOf(vertices, model.rest))) - closed, 0) };
  });
  const duration = (1.5 * Math.max(...stitches.map(({ pull }) => pull))) / sewing.speed;
  const u = Math.min(timeStep / duration, 1);

  const threads = stitches.map(({ vertices, spanOf, pull }, index): Term => {
    const spare = pull * (1 - 3 * u ** 2 + 2 * u ** 3);
    const [strength, give] = [records[index][4], THREAD_GIVE + spare];
    const energy = (span: readonly number[]) => {
      const stretch = Math.max(Math.hypot(...span) - closed - spare, 0);
      return strength * (stretch < give ? stretch ** 2 / (2 * give) : stretch - give / 2);
    };
    return { name: 'stitch', vertices, coordinates: (points) => spanOf(points), energy };
  });
  const supports = Array.from(
    masses,
    (mass, vertex): Term => ({
      name: 'support',
      vertices: [vertex],
      coordinates: ([point]) => point,
      energy: (point) => mass * point.reduce((sum, part, axis) => sum + part * gravity[axis], 0),
    }),
  );
  return [...threads, ...(sewing.weightless && u < 1 ? supports : [])];
}
