import type { SolverSettings } from '../model/input.ts';
import type { Preconditioner } from './backend.ts';

// Costs in block-Jacobi iterations. They are fixed rather than timed, so that runs repeat exactly.
const MAS_SETUP_COST = 15;
const MAS_ITERATION_COST = 1.8;
/** How many block-Jacobi iterations do the work of one with MAS. */
const MAS_GAIN = 3;
/** The other preconditioner must promise this share of the cost, so that the choice does not flicker. */
const WORTH_SWITCHING = 0.8;

/** Picks the preconditioner for the next solve from the iteration count of the last. */
export class PreconditionerChoice {
  current: Preconditioner;

  constructor(
    private readonly setting: SolverSettings['preconditioner'],
    remembered: Preconditioner,
  ) {
    this.current = setting === 'auto' ? remembered : setting;
  }

  learn(iterations: number): void {
    if (this.setting !== 'auto') return;
    const jacobiCost = this.current === 'jacobi' ? iterations : MAS_GAIN * iterations;
    const masCost = MAS_SETUP_COST + (MAS_ITERATION_COST * jacobiCost) / MAS_GAIN;
    if (masCost < WORTH_SWITCHING * jacobiCost) this.current = 'mas';
    if (jacobiCost < WORTH_SWITCHING * masCost) this.current = 'jacobi';
  }
}
