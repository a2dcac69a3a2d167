// The strain limit and pressure, written plainly from their definitions.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { cross, dot, type Vec3 } from '../../scene/vector.ts';
import type { Cloth } from '../model/input.ts';
import { rowsOf } from './bodies.ts';
import type { Term } from './energy-terms.ts';

/** `membrane` is a term of the same triangle, whose coordinates are F. */
export function strainLimitTerms({ strainLimit, stretchStiffness }: Cloth, membrane: Term, area: number): Term[] {
  if (!strainLimit) return [];
  const [onset, wall] = [1 + 0.5 * strainLimit, 1 + 0.98 * strainLimit];
  const stiffness = (area * (stretchStiffness[0] + stretchStiffness[1])) / 2;
  const energy = (f: readonly number[]) =>
    new SingularValueDecomposition(new Matrix(rowsOf(f)).transpose()).diagonal
      .map((stretch) => (stiffness / 3) * (wall - onset) ** 2 * (Math.max(stretch - onset, 0) / (wall - stretch)) ** 3)
      .reduce((sum, part) => sum + part);
  return [{ ...membrane, name: 'strain limit', energy }];
}

/** -p times the volume of the cone from the origin. It is linear in that one coordinate, so it has no Hessian there. */
export const pressureTerm = (pressure: number, vertices: number[]): Term => ({
  name: 'pressure',
  vertices,
  coordinates: ([a, b, c]: Vec3[]) => [dot(a, cross(b, c)) / 6],
  energy: ([volume]) => -pressure * volume,
});
