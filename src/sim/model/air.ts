// The air, as a term: each triangle of a cloth or of a solid's surface meets it on its own, and shelters no other.
import { cross, length, vectorBetween } from '../../scene/vector.ts';
import { type Elements, renumberCells } from './elements.ts';
import { gustsAt } from './gusts.ts';
import type { SimulationInput } from './input.ts';
import type { TermBody, TermSettings } from './term-body.ts';

/** The coefficients are a sheet's. The air reaches one side of a solid's triangle, which so gets half of them. */
const EXPOSURES = { cloth: 1, solid: 0.5 };

export function buildAir(bodies: readonly TermBody[], { wind }: SimulationInput): Elements[] {
  if (!wind) return [];
  return bodies.map(({ body, modelVertex, rest }) => {
    const { vertices } = renumberCells(body.triangles, 3, modelVertex);
    const numbers = new Float32Array((2 * vertices.length) / 3);
    for (let triangle = 0; 3 * triangle < vertices.length; triangle++) {
      const [a, b, c] = vertices.subarray(3 * triangle, 3 * triangle + 3);
      numbers[2 * triangle] = EXPOSURES[body.type];
      numbers[2 * triangle + 1] = length(cross(vectorBetween(rest, a, b), vectorBetween(rest, a, c))) / 2;
    }
    return { vertices, numbers };
  });
}

export function airSettings(input: SimulationInput, seconds: number): TermSettings {
  if (!input.wind) return {};
  const [windX, windY, windZ] = input.wind.velocity;
  const gusts = gustsAt(input, input.wind, Math.round(seconds / input.timeStep));
  const words = new Int32Array(7 * gusts.length);
  const reals = new Float32Array(words.buffer);
  gusts.forEach(({ cycles, phase, amplitude }, index) => {
    words.set(cycles, 7 * index);
    reals.set([phase, ...amplitude], 7 * index + 3);
  });
  return { windX, windY, windZ, gustCount: gusts.length, gusts: words };
}
