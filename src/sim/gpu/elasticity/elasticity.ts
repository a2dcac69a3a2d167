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
import { matrixBlockCount } from '../../model/sparsity.ts';
import { BYTES, type Workspace } from '../runtime/workspace.ts';

/** Elements whose blocks fit `elementBlocks` together. */
interface Batch {
  firstBlock: number;
  endBlock: number;
  runs: { term: PlacedTerm; first: number; last: number }[];
}

/** Runs the kernels of the model's terms. */
export class Elasticity implements RankOnes {
  readonly rankOneCount: number;
  /** The kernels of the energy change, and how many summands each writes. */
  readonly energyKernels: Record<string, number>;
  private readonly terms: UsedTerm[];
  private readonly ofRankOne: ReturnType<typeof rankOneLayout>['terms'];
  private readonly batches: Batch[];

  constructor(
    private readonly space: Workspace,
    private readonly model: Model,
  ) {
    const { terms, cornerCount } = elementLayout(model);
    const firstElementBlock = matrixBlockCount(model.sparsity);
    this.terms = usedTerms(model);
    ({ terms: this.ofRankOne, count: this.rankOneCount } = rankOneLayout(model));
    space.reserve(frozenSizes(this.terms, BYTES.word));
    this.batches = batchesOf(terms, firstElementBlock, Math.floor(space.limits.bufferBytes / BYTES.block));
    space.reserve({
      blocks: BYTES.block * firstElementBlock,
      elementBlocks: BYTES.block * Math.max(...this.batches.map(({ firstBlock, endBlock }) => endBlock - firstBlock)),
      cornerGradients: BYTES.vector * cornerCount,
    });
    space.set({ firstElementBlock });
    this.energyKernels = Object.fromEntries(this.terms.map(({ energyChange, count }) => [energyChange, count]));
  }

  freeze(): void {
    for (const { freeze, count } of this.terms) if (freeze) this.space.run(freeze.kernel, count);
  }

  assembleRankOnes(firstTerm: number): void {
    for (const { assemble, count, before } of this.ofRankOne)
      this.space.run(assemble, count, { firstTerm: firstTerm + before });
  }

  /** Leaves the gradients of the elements' corners, and the blocks of the matrix on its finest level. */
  assemble(): void {
    const { space } = this;
    const { sparsity, movingCount } = this.model;
    for (const { firstBlock, endBlock, runs } of this.batches) {
      space.set({ firstBatchBlock: firstBlock });
      for (const { term, first, last } of runs) space.run(term.assemble, last, { first, ...term.start });
      space.run('gatherElementBlocks', sparsity.columns.starts[movingCount], { size: endBlock - firstBlock });
    }
  }

  limitStep(): void {
    for (const { limitStep, count } of this.terms) if (limitStep) this.space.run(limitStep, count);
  }
}

/** The elements' blocks are the largest array of a scene, so they are split where a buffer could not hold them all. */
function batchesOf(terms: PlacedTerm[], firstBlock: number, room: number): Batch[] {
  const batches: Batch[] = [{ firstBlock, endBlock: firstBlock, runs: [] }];
  for (const term of terms)
    for (let first = 0; first < term.count; ) {
      const batch = batches[batches.length - 1];
      const fitting = Math.floor((room - batch.endBlock + batch.firstBlock) / term.blocksEach);
      const last = Math.min(first + fitting, term.count);
      batch.runs.push({ term, first, last });
      batch.endBlock += term.blocksEach * (last - first);
      if (last < term.count) batches.push({ firstBlock: batch.endBlock, endBlock: batch.endBlock, runs: [] });
      first = last;
    }
  return batches;
}
