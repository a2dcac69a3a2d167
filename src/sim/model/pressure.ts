import type { Elements } from './elements.ts';
import type { SimulationInput } from './input.ts';
import { bodyStarts } from './placement.ts';
import type { TermBody } from './term-body.ts';

/** Bodies that seams join are always in one island, so a model has all of a closed part or none. */
export function buildPressure(bodies: readonly TermBody[], input: SimulationInput): Elements[] {
  if (!input.inflated) return [];
  const starts = bodyStarts(input.bodies);
  const modelVertices = new Uint32Array(starts[input.bodies.length]);
  for (const { index, modelVertex } of bodies) modelVertices.set(modelVertex, starts[index]);
  return input.inflated.flatMap(({ body, triangles }) => {
    const cloth = bodies.find(({ index }) => index === body)?.body;
    if (cloth?.type !== 'cloth') return [];
    const numbers = new Float32Array(triangles.length / 3).fill(cloth.pressure ?? 0);
    return { vertices: triangles.map((source) => modelVertices[source]), numbers };
  });
}
