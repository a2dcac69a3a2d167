import type { Elements } from './elements.ts';
import type { SimulationInput } from './input.ts';
import type { TermBody } from './term-body.ts';

export function buildPressure(bodies: readonly TermBody[], { inflated = [] }: SimulationInput): Elements[] {
  return bodies.flatMap(({ body, index, modelVertex }) => {
    const triangles = inflated.find((each) => each.body === index)?.triangles;
    if (!triangles || body.type !== 'cloth') return [];
    const numbers = new Float32Array(triangles.length / 3).fill(body.pressure ?? 0);
    return { vertices: triangles.map((own) => modelVertex[own]), numbers };
  });
}
