import {
  elementLayout,
  frozenSizes,
  type PlacedTerm,
  type RankOnes,
  rankOneLayout,
  type UsedTerm,
  usedTerms,
} from '../../model/layout.ts';
import type { Model } from '../../model/model.ts';
import { BYTES, GRAIN, type Workspace } from '../runtime/workspace.ts';

const grainOf = ({ isLight }: UsedTerm): number => (isLight ? GRAIN.light : GRAIN.medium);

/** Runs the kernels of the model's terms. */
export class Elasticity implements RankOnes {
  readonly rankOneCount: number;
  private readonly terms: UsedTerm[];
  private readonly ofBlocks: PlacedTerm[];
  private readonly ofRankOne: ReturnType<typeof rankOneLayout>['terms'];

  constructor(
    private readonly space: Workspace,
    model: Model,
  ) {
    const { terms, blockCount, cornerCount } = elementLayout(model);
    this.ofBlocks = terms;
    this.terms = usedTerms(model);
    ({ terms: this.ofRankOne, count: this.rankOneCount } = rankOneLayout(model));
    space.reserve(frozenSizes(this.terms, BYTES.real));
    space.reserve({ blocks: BYTES.block * blockCount, cornerGradients: BYTES.vec3 * cornerCount });
  }

  freeze(): void {
    for (const term of this.terms) if (term.freeze) this.space.run(term.freeze.kernel, term.count, grainOf(term));
  }

  assembleRankOnes(firstTerm: number): void {
    for (const term of this.ofRankOne) {
      this.space.set({ firstTerm: firstTerm + term.before });
      this.space.run(term.assemble, term.count, grainOf(term));
    }
  }

  assemble(): void {
    for (const term of this.ofBlocks) {
      this.space.set(term.start);
      this.space.run(term.assemble, term.count, grainOf(term));
    }
  }

  energyChange(alpha: number): number {
    let change = 0;
    for (const term of this.terms) change += this.space.sum(term.energyChange, term.count, grainOf(term), alpha);
    return change;
  }

  limitStep(): number {
    let limit = 1;
    for (const { limitStep, count } of this.terms)
      if (limitStep) limit = Math.min(limit, ...this.space.run(limitStep, count, GRAIN.light));
    return limit;
  }
}
