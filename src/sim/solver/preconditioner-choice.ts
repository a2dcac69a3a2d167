import type { SolverSettings } from '../model/input.ts';
import type { LinearSolution, Preconditioner } from './backend.ts';

// Costs in block-Jacobi iterations. They are fixed rather than timed, so that runs repeat exactly.
const MAS_SETUP_COST = 15;
const MAS_ITERATION_COST = 1.6;
/** The other preconditioner must promise this share of the cost, so that the choice does not flicker. */
const WORTH_SWITCHING = 0.9;
/** Steps between trials, in which one system is solved with both. */
const TRIAL_INTERVAL = 16;

/** What `auto` has found out so far. */
export interface PreconditionerRecord {
  current: Preconditioner;
  /** How many block-Jacobi iterations did the work of one with MAS in the last trial. Caches keep it as an f32. */
  masGain: number;
}

export const FIRST_GUESS: PreconditionerRecord = { current: 'mas', masGain: 3 };

/** Picks the preconditioner for each solve from the iteration counts of those before. */
export class PreconditionerChoice {
  private trialIsDue = false;

  constructor(
    private readonly setting: SolverSettings['preconditioner'],
    public record: PreconditionerRecord,
  ) {}

  beginStep(step: number): void {
    this.trialIsDue = step % TRIAL_INTERVAL === TRIAL_INTERVAL / 2;
  }

  /** The solution's iterations include those of a trial. */
  async solve(solveWith: (preconditioner: Preconditioner) => Promise<LinearSolution>): Promise<LinearSolution> {
    if (this.setting !== 'auto') return solveWith(this.setting);
    let { current, masGain } = this.record;
    const trial = this.trialIsDue ? await solveWith(current === 'mas' ? 'jacobi' : 'mas') : undefined;
    this.trialIsDue = false;
    const solution = await solveWith(current);

    if (trial && trial.iterations > 0 && solution.iterations > 0)
      masGain = Math.fround(
        current === 'mas' ? trial.iterations / solution.iterations : solution.iterations / trial.iterations,
      );
    const jacobiCost = current === 'jacobi' ? solution.iterations : masGain * solution.iterations;
    const masCost = MAS_SETUP_COST + (MAS_ITERATION_COST * jacobiCost) / masGain;
    if (masCost < WORTH_SWITCHING * jacobiCost) current = 'mas';
    if (jacobiCost < WORTH_SWITCHING * masCost) current = 'jacobi';
    this.record = { current, masGain };
    return { ...solution, iterations: solution.iterations + (trial?.iterations ?? 0) };
  }
}
