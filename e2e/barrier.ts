// The barrier of the paper and its curvature, by differences, so that they share no formula with the solver.
const STEP = 1e-5;
const barrier = (f: number): number => ((1 - f * f) * Math.log(f * f)) ** 2;

export const barrierCurvature = (f: number): number =>
  (barrier(f + STEP) - 2 * barrier(f) + barrier(f - STEP)) / STEP ** 2;
