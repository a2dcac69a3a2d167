import type { SolverSettings } from '../model/input.ts';
import type { Backend, ContactSummary } from './backend.ts';
import type { PreconditionerChoice } from './preconditioner-choice.ts';
import type { Tally } from './tally.ts';

const MAX_NEWTON_ITERATIONS = 300;
const MAX_BACKTRACKS = 16;
const T = (n: string, d: number): number => Number(process.env[n] ?? d);

/** Projected Newton on one time step: the paper's Algorithm 1. Every iterate is free of crossings. */
export class NewtonSolver {
  /** How far any vertex can still move before the candidate pairs must be found again. */
  private slack = 0;

  constructor(
    private readonly backend: Backend,
    private readonly settings: SolverSettings,
    private readonly preconditioner: PreconditionerChoice,
    private readonly tally: Tally,
  ) {}

  /** Leaves the back end at the best positions found, for the caller to end or abandon the step. */
  async solve(timeStep: number, pinTargets: Float64Array): Promise<{ converged: boolean; contacts: ContactSummary }> {
    const { backend, settings } = this;
    backend.beginStep(timeStep, pinTargets);
    await this.findCandidates(0);
    await this.findContacts();
    backend.lagFriction();
    backend.relaxBarrier();

    // Newton starts from where the vertices would coast to.
    if (T('WARM', 1)) await this.searchLine();

    let converged = true;
    let contacts = await this.findContacts();
    for (let pass = 0; pass < settings.frictionIterations && converged; pass++) {
      if (pass > 0) backend.lagFriction();
      converged = await this.minimise(settings.tolerance * timeStep);
      contacts = await this.findContacts();
    }
    return { converged, contacts };
  }

  private async minimise(smallMove: number): Promise<boolean> {
    const { backend, tally } = this;
    for (let iteration = 0; iteration < MAX_NEWTON_ITERATIONS; iteration++) {
      let c: ContactSummary | undefined;
      if (iteration > 0) c = await this.findContacts();
      backend.stiffenBarrier();
      await tally.time('assembly', () => backend.assemble());
      const solution = await tally.time('solve', () => backend.solve(this.preconditioner.current));
      this.preconditioner.learn(solution.iterations);
      await tally.countIteration(solution.iterations);
      if (!Number.isFinite(solution.largestMove)) return false;

      if (T('NOLAST', 0) && iteration > 0 && solution.largestMove < smallMove) return true;
      const reach = Math.sqrt(3) * solution.largestMove;
      const reuse = reach <= this.slack;
      if (!reuse)
        await this.findCandidates(
          reach < T('MR', 2) * this.settings.contactDistance ? T('MG', 1) * this.settings.contactDistance : 0,
        );
      const alpha = await this.searchLine();
      if (reuse) this.slack -= alpha * reach;
      if (process.env.TRACE)
        console.log(
          iteration,
          'pcg',
          solution.iterations,
          'move',
          (solution.largestMove / smallMove).toFixed(1),
          'safe',
          this.safe.toFixed(3),
          'alpha',
          alpha.toFixed(3),
          'cand',
          0,
          reuse,
          c?.count,
          ((c?.smallestGap ?? 0) / this.settings.contactDistance).toFixed(3),
        );

      if (solution.converged && solution.largestMove < smallMove) return true;
      if (alpha === 0) return false;
    }
    return false;
  }
  safe = 0;
  /** Moves as far along the direction as is safe and lowers the energy. Returns the share of it that was taken. */
  private async searchLine(): Promise<number> {
    const { backend, tally } = this;
    let alpha = await tally.time('ccd', () => backend.safeStep());
    this.safe = alpha;
    for (let backtrack = 0; backtrack < MAX_BACKTRACKS; backtrack++, alpha /= 2) {
      if (!((await tally.time('lineSearch', () => backend.energyChange(alpha))) <= 0)) continue;
      backend.move(alpha);
      return alpha;
    }
    return 0;
  }

  private async findCandidates(margin: number): Promise<void> {
    await this.tally.time('collision', () => this.backend.findCandidates(margin));
    this.slack = margin;
  }

  private findContacts(): Promise<ContactSummary> {
    return this.tally.time('collision', () => this.backend.findContacts());
  }
}
