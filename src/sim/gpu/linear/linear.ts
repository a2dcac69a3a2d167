import { sparsityArrays } from '../../model/layout.ts';
import type { Model } from '../../model/model.ts';
import type { LinearSolution, Preconditioner } from '../../solver/backend.ts';
import { DOMAIN_SIZE, MAX_LINEAR_ITERATIONS } from '../../solver/constants.ts';
import type { Contact } from '../contact/contact.ts';
import { foldInto, SUMMAND_BYTES } from '../math/folds.ts';
import { BYTES, type Workspace } from '../runtime/workspace.ts';

const ROW_WORDS = 6;
const FACTOR_BYTES = (BYTES.block * DOMAIN_SIZE * (DOMAIN_SIZE + 1)) / 2;

/** Iterations queued between two looks at the status. The most keeps a submit well short of a driver's watchdog. */
const BATCH = { least: 8, most: 128 };

/** Gathers the linear system and solves it by preconditioned conjugate gradients. */
export class Linear {
  private readonly nodeCount: number;
  private lastIterations = 0;

  constructor(
    private readonly space: Workspace,
    private readonly model: Model,
    private readonly contact: Contact,
  ) {
    const { parents, columns } = model.sparsity;
    const { movingCount } = model;
    const nodeCount = DOMAIN_SIZE * parents.length;
    this.nodeCount = nodeCount;
    const rows = new Uint32Array(ROW_WORDS * nodeCount);
    for (let node = 0; node < nodeCount; node++) rows.set(columns.starts.subarray(node, node + 2), ROW_WORDS * node);
    space.upload({ ...sparsityArrays(model), rows });
    space.reserve({
      gradient: BYTES.vector * movingCount,
      searchVector: BYTES.vector * model.vertexCount,
      product: BYTES.vector * movingCount,
      solution: BYTES.vector * movingCount,
      residual: BYTES.vector * nodeCount,
      halfway: BYTES.vector * nodeCount,
      preconditioned: BYTES.vector * nodeCount,
      summands: SUMMAND_BYTES * nodeCount,
      diagonalFactors: BYTES.block * movingCount,
      anchors: BYTES.block * nodeCount,
      factors: FACTOR_BYTES * parents.length,
    });
  }

  gather(): void {
    const { space } = this;
    const { movingCount, sparsity } = this.model;
    space.run('gatherBlocks', sparsity.columns.starts[movingCount]);
    space.run('describeRows', movingCount);
    space.run('startGradient', movingCount);
    space.run('gatherGradient', movingCount);
  }

  async solve(preconditioner: Preconditioner, linearTolerance: number): Promise<LinearSolution> {
    const { space } = this;
    const { movingCount } = this.model;
    const useMas = preconditioner === 'mas';
    space.set({ linearTolerance });
    this.prepare(useMas);
    space.run('startFromPins', movingCount);
    this.multiply();
    this.stepAndJudge(useMas);

    // Solves that follow each other take about as long, so the first batch is sized by the last solve.
    for (let wanted = 1.1 * this.lastIterations; ; ) {
      for (let queued = 0; queued < Math.min(Math.max(wanted, BATCH.least), BATCH.most); queued++) {
        space.run('turnSearchVector', movingCount);
        this.multiply();
        foldInto(space, 'chooseStepSize', movingCount);
        this.stepAndJudge(useMas);
      }
      space.run('resetCounters', 1);
      space.run('takeSolution', movingCount);
      foldInto(space, 'reportResidual', movingCount);
      const { finished, iterations, delta, goal, largestMove, residualSpeed } = await space.readStatus();
      if (finished) {
        this.lastIterations = iterations;
        return {
          iterations,
          converged: delta <= goal && iterations < MAX_LINEAR_ITERATIONS,
          largestMove,
          residualSpeed,
        };
      }
      wanted = Math.max(iterations / 2, this.lastIterations - iterations);
    }
  }

  private prepare(useMas: boolean): void {
    const { space } = this;
    const { movingCount, sparsity } = this.model;
    const { levelStarts, columns } = sparsity;
    space.set({ useMas: Number(useMas) });
    space.run('factorDiagonal', movingCount);
    if (!useMas) return;
    space.run('anchorVertices', movingCount);
    for (let level = 1; level < levelStarts.length - 1; level++) {
      space.run('gatherBlocks', columns.starts[levelStarts[level + 1]], { first: columns.starts[levelStarts[level]] });
      this.runOnDomains('raiseAnchors', level - 1);
    }
    space.run('fillDomains', this.nodeCount);
    space.run('factorDomains', this.nodeCount);
  }

  private multiply(): void {
    this.space.run('multiplyTerms', this.contact.termCount);
    this.space.run('multiplyRows', this.model.movingCount);
  }

  private stepAndJudge(useMas: boolean): void {
    const { space, nodeCount } = this;
    const { movingCount, sparsity } = this.model;
    space.run('stepSolution', movingCount);
    if (useMas) {
      for (let level = 0; level < sparsity.levelStarts.length - 2; level++) this.runOnDomains('raiseResidual', level);
      space.run('applyFactors', nodeCount);
      space.run('applyFactorsTransposed', nodeCount);
    } else space.run('preconditionVertices', movingCount);
    foldInto(space, 'judgeProgress', useMas ? nodeCount : movingCount);
  }

  private runOnDomains(kernel: string, level: number): void {
    const { levelStarts } = this.model.sparsity;
    this.space.run(kernel, levelStarts[level + 1] / DOMAIN_SIZE, { first: levelStarts[level] / DOMAIN_SIZE });
  }
}
