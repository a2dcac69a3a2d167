import { elementLayout, type PlacedTerm } from '../../model/layout.ts';
import type { Model } from '../../model/model.ts';
import { BYTES, GRAIN, type Workspace } from '../runtime/workspace.ts';

const grainOf = ({ isLight }: PlacedTerm): number => (isLight ? GRAIN.light : GRAIN.medium);

/** Runs the kernels of the model's terms. */
export class Elasticity {
  private readonly terms: PlacedTerm[];

  constructor(
    private readonly space: Workspace,
    model: Model,
  ) {
    const { terms, blockCount, cornerCount } = elementLayout(model);
    this.terms = terms;
    space.reserve({ blocks: BYTES.block * blockCount, cornerGradients: BYTES.vec3 * cornerCount });
  }

  assemble(): void {
    for (const term of this.terms) {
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
