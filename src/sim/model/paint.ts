// An element takes the mean of a map over its corners, which is the exact integral of a value that is linear in it.
import { rangeOf } from './lists.ts';

/** Of one of `cells`, which have `size` of the body's own vertices each. It is 1 without a map. */
export function multiplierOf(map: Float64Array | undefined, cells: Uint32Array, size: number, cell: number): number {
  if (!map) return 1;
  let sum = 0;
  for (let corner = size * cell; corner < size * (cell + 1); corner++) sum += map[cells[corner]];
  return sum / size;
}

/** The same for an edge of `triangles`, given by its ends in the model's numbering. A hinge bends at its edge, so its wings have no say. */
export function edgeMultipliers(
  map: Float64Array | undefined,
  triangles: Uint32Array,
  modelVertex: Uint32Array,
): (start: number, end: number) => number {
  if (!map) return () => 1;
  const { lowest, highest } = rangeOf(triangles.map((own) => modelVertex[own]));
  const inModel = new Float64Array(highest + 1 - lowest);
  for (const own of triangles) inModel[modelVertex[own] - lowest] = map[own];
  return (start, end) => (inModel[start - lowest] + inModel[end - lowest]) / 2;
}
