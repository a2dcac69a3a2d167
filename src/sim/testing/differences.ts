// The derivatives of energy terms by central differences, and their projection by a numerical eigendecomposition.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Vec3 } from '../../scene/vector.ts';
import type { Term } from './energy-terms.ts';
import { cornersOf } from './pairs.ts';

/** In metres. */
const POSITION_STEP = 2e-8;

type Scalar = (at: readonly number[]) => number;

const nudged = (at: readonly number[], index: number, by: number) => at.with(index, at[index] + by);

/** Of the fourth order. */
export function derivative(of: Scalar, index: number, step: number): Scalar {
  const across = (at: readonly number[], by: number) => of(nudged(at, index, by)) - of(nudged(at, index, -by));
  return (at) => (8 * across(at, step) - across(at, 2 * step)) / (12 * step);
}

export const hessianOf = (of: Scalar, at: readonly number[], step: number) =>
  new Matrix(at.map((_, i) => at.map((_, j) => derivative(derivative(of, i, step), j, step)(at))));

export const eigensystem = (matrix: Matrix) => new EigenvalueDecomposition(matrix, { assumeSymmetric: true });

/** In the term's coordinates, with its filter. */
function termHessian({ coordinates, energy, filter, vertices, name }: Term, positions: Float64Array) {
  const at = coordinates(cornersOf(vertices, positions));
  // Friction's third derivative jumps at zero, and the barrier's grow fast. The others are smooth.
  const step = name === 'friction' ? 1e-4 * Math.hypot(...at, 0.01) : filter ? 3e-5 : 1e-3;
  const hessian = hessianOf(energy, at, step);
  const last = at.length - 1;
  if (filter) hessian.set(last, last, hessianOf(energy, at.with(last, filter(at[last])), step).get(last, last));
  return hessian;
}

/** One row for each coordinate of each of the term's vertices. */
function byPosition(of: (points: Vec3[]) => readonly number[], { vertices }: Term, positions: Float64Array) {
  const points = cornersOf(vertices, positions);
  return points.flatMap((point, corner) =>
    point.map((_, axis) => {
      const [ahead, behind] = [POSITION_STEP, -POSITION_STEP].map((by) =>
        of(points.with(corner, nudged(point, axis, by) as unknown as Vec3)),
      );
      return ahead.map((value, index) => (value - behind[index]) / (2 * POSITION_STEP));
    }),
  );
}

const placesOf = ({ vertices }: Term) => vertices.flatMap((vertex) => [3 * vertex, 3 * vertex + 1, 3 * vertex + 2]);

export const totalEnergy = (terms: Term[], positions: Float64Array) =>
  terms.reduce((sum, term) => sum + term.energy(term.coordinates(cornersOf(term.vertices, positions))), 0);

export function numericalGradient(terms: Term[], positions: Float64Array) {
  const gradient = new Float64Array(positions.length);
  for (const term of terms) {
    const slopes = byPosition((points) => [term.energy(term.coordinates(points))], term, positions);
    for (const [row, place] of placesOf(term).entries()) gradient[place] += slopes[row][0];
  }
  return gradient;
}

/** v ↦ Σ Jᵀ H₊ J v, where H₊ is a term's Hessian in its coordinates less its negative eigenvalues. */
export function projectedHessian(terms: Term[], positions: Float64Array) {
  const parts = terms.map((term) => {
    const { realEigenvalues, eigenvectorMatrix } = eigensystem(termHessian(term, positions));
    const modes = new Matrix(byPosition(term.coordinates, term, positions)).mmul(eigenvectorMatrix);
    const kept = Matrix.diag(realEigenvalues.map((value) => Math.max(value, 0)));
    return { places: placesOf(term), matrix: modes.mmul(kept).mmul(modes.transpose()) };
  });
  return (vector: Float64Array) => {
    const product = new Float64Array(vector.length);
    for (const { places, matrix } of parts)
      for (const [i, row] of places.entries())
        for (const [j, column] of places.entries()) product[row] += matrix.get(i, j) * vector[column];
    return product;
  };
}
