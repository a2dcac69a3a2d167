import type { Model } from '../model/model.ts';
import type { Backend, ContactSummary } from './backend.ts';
import { Drive } from './drive.ts';
import { LineSearch } from './line-search.ts';
import type { PreconditionerChoice } from './preconditioner-choice.ts';
import type { Tally } from './tally.ts';

const MAX_NEWTON_ITERATIONS = 300;

/** Tightening the linear solve beyond this fall of δ costs iterations and, measured up to E = 1e10 Pa, gains nothing. */
const TIGHTEST_SOLVE = 1e-8;

/**
 * Newton can lead two bodies round each other to where they would have coasted: free of crossings, yet a pass-through
 * to the eye. That needs an impact that blocks a move of about a body's width. This share of it is too much.
 */
const MAX_BLOCKED_WIDTHS = 0.2;

/** Projected Newton on one time step: the paper's Algorithm 1. Every iterate is free of crossings. */
export class NewtonSolver {
  private readonly lineSearch: LineSearch;
  /** The scene's, until a solve of this step has proved too rough. */
  private linearTolerance: number;

  constructor(
    private readonly backend: Backend,
    private readonly model: Model,
    private readonly preconditioner: PreconditionerChoice,
    private readonly tally: Tally,
  ) {
    this.lineSearch = new LineSearch(backend, model, tally);
    this.linearTolerance = model.settings.linearTolerance;
  }

  /** Begins a step, and moves to where the vertices would coast. Returns whether the step is short enough for its impacts. */
  async begin(timeStep: number, pinTargets: Float64Array, pinMoves?: Float64Array, kept?: number): Promise<boolean> {
    const { backend } = this;
    backend.beginStep(timeStep, pinTargets, pinMoves, kept);
    await this.lineSearch.findCandidates(0);
    await this.findContacts();
    backend.lagFriction();
    backend.relaxBarrier();
    return (await this.lineSearch.coast()) <= MAX_BLOCKED_WIDTHS * this.model.smallestWidth;
  }

  /** Leaves the back end at the best positions found, for the caller to end or abandon the step. */
  async solve(timeStep: number, pinTargets: Float64Array): Promise<{ converged: boolean; contacts: ContactSummary }> {
    const drive = new Drive(this.backend, this.model, pinTargets);
    const { frictionIterations, iterationLimit = MAX_NEWTON_ITERATIONS } = this.model.settings;
    let converged = true;
    let contacts = await this.findContacts();
    for (let pass = 0; pass < frictionIterations && converged; pass++) {
      if (pass > 0) this.backend.lagFriction();
      converged = false;
      for (let iteration = 0; iteration < iterationLimit && !converged; iteration++) {
        const { isSmall, moved } = await this.iterate(timeStep);
        contacts = await this.findContacts();
        const goesOn = isSmall && (await drive.tighten());
        converged = isSmall && !goesOn;
        if (!moved && !goesOn) break;
      }
    }
    drive.release();
    return { converged, contacts };
  }

  private async iterate(timeStep: number): Promise<{ isSmall: boolean; moved: boolean }> {
    const { backend, tally, preconditioner, lineSearch } = this;
    const { tolerance } = this.model.settings;

    backend.stiffenBarrier();
    await tally.time('assembly', () => backend.assemble(lineSearch.hasOvershot));
    const solution = await tally.time('solve', () =>
      preconditioner.solve((choice) => backend.solve(choice, this.linearTolerance)),
    );
    const { iterations, converged, largestMove, residualSpeed } = solution;
    await tally.countIteration(iterations);
    if (!Number.isFinite(largestMove)) return { isSmall: false, moved: false };

    const looksSmall = converged && largestMove < tolerance * timeStep;
    const moved = await lineSearch.follow(solution, looksSmall);

    // In a stiff body δ is mostly fine strain, and can fall far while the body's bending is still missing from the
    // direction. A small direction therefore counts only if its residual could not hide a large one.
    const isTooRough = looksSmall && residualSpeed > tolerance;
    if (isTooRough) this.tightenSolve((tolerance / residualSpeed / 2) ** 2);
    return { isSmall: looksSmall && !isTooRough, moved: moved || isTooRough };
  }

  private tightenSolve(factor: number): void {
    this.linearTolerance = Math.min(this.linearTolerance, Math.max(factor * this.linearTolerance, TIGHTEST_SOLVE));
  }

  private findContacts(): Promise<ContactSummary> {
    return this.tally.time('collision', () => this.backend.findContacts());
  }
}
