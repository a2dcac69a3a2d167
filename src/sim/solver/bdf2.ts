/** What BDF2 needs of the step before. */
export interface LastStep {
  /** For each vertex, its move and its change of velocity over that step's length. */
  meanVelocities: Float64Array;
  meanAccelerations: Float64Array;
}

/** BDF2 is stable only while a step is under 1 + √2 times as long as the one before. */
const LONGEST_RATIO = 2;

/** γ = ω / (1 + 2 ω) for a step ω times as long as the last. With 0, as after no step, it is backward Euler. */
export function keptShare(timeStep: number, lastTimeStep: number): number {
  const ratio = timeStep / lastTimeStep;
  return ratio <= LONGEST_RATIO ? ratio / (1 + 2 * ratio) : 0;
}

/** 1 / β² */
export const inertiaScaleOf = (kept: number): number => 1 / (1 - kept) ** 2;
