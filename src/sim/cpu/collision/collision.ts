import type { Model } from '../../model/model.ts';
import { BYTES, GRAIN, type Workspace } from '../runtime/workspace.ts';

const BOX_BYTES = 32;
const HIT_BYTES = 16;
const PAIR_BYTES = 24;

/** The BVH, the search for candidate pairs, and CCD on them. */
export class Collision {
  candidateCount = 0;
  private hitCapacity = 0;
  private nodeCount = 0;
  private treeIsStale = true;
  private hasMovedSinceSearch = false;

  constructor(
    private readonly space: Workspace,
    private readonly model: Model,
  ) {
    const { points, primitives, patches, movingTriangleCount, triangleCount } = model.surface;
    const primitiveCount = primitives.length / 3;
    const groundCount = model.groundNormals.length / 3;
    space.upload({ points, primitives, patches, groundNormals: model.groundNormals });
    if (model.shells) space.upload({ shells: model.shells, overlapMarks: new Uint8Array(model.vertexCount) });
    space.set({ hasShells: model.shells ? 1 : 0 });
    space.set({ pointCount: points.length, primitiveCount, movingTriangleCount, triangleCount });
    space.set({
      deformableCount: model.deformableCount,
      groundCount,
      firstGroundVertex: model.vertexCount - groundCount,
    });
    space.reserve({
      vertexBoxes: BOX_BYTES * model.vertexCount,
      nodeBoxes: BOX_BYTES * 2 * primitiveCount,
      nodes: 3 * BYTES.word * 2 * primitiveCount,
      primitiveBoxes: BOX_BYTES * primitiveCount,
      sortKeys: 2 * BYTES.word * 2 * primitiveCount,
      hitCount: BYTES.word,
      measuredPositions: BYTES.vec3 * model.vertexCount,
      travels: BYTES.real * model.vertexCount,
      queryStarts: BYTES.word * (this.queryCount + 2),
    });
  }

  private get queryCount(): number {
    return this.model.surface.points.length + this.model.surface.movingEdgeCount;
  }

  /** A step begins, so the next search builds the tree anew instead of refitting it. */
  expireTree(): void {
    this.treeIsStale = true;
    if (this.model.shells) this.space.view('overlapMarks', Uint8Array).fill(0);
  }

  /** Finds the pairs that come within `reach` on the way from x to x + p. */
  search(reach: number): void {
    const { space } = this;
    // Colliders alone have no pairs, and may have no primitive to build a tree of.
    if (this.model.deformableCount === 0) return;
    space.run('sweepVertices', this.model.vertexCount, GRAIN.trivial);
    if (this.model.shells) space.run('thickenVertices', this.model.vertexCount, GRAIN.trivial);
    if (this.treeIsStale) this.nodeCount = space.call('buildTree');
    this.treeIsStale = false;
    space.run('refitLeaves', this.nodeCount, GRAIN.light);
    space.call('refitBranches');

    const hitCount = space.view('hitCount', Int32Array);
    for (;;) {
      hitCount[0] = 0;
      space.run('searchTree', this.queryCount, GRAIN.heavy, reach);
      if (hitCount[0] <= this.hitCapacity) break;
      this.hitCapacity = 2 * hitCount[0];
      space.set({ hitCapacity: this.hitCapacity });
      space.reserve({ hits: HIT_BYTES * this.hitCapacity });
    }

    this.candidateCount = hitCount[0];
    space.reserve({
      sortedHits: BYTES.word * this.candidateCount,
      distances: BYTES.real * this.candidateCount,
      candidates: PAIR_BYTES * this.candidateCount,
    });
    this.copyPositions('measuredPositions');
    this.hasMovedSinceSearch = false;
    space.call('listCandidates', this.queryCount);
    space.run('writeCandidates', this.queryCount, GRAIN.light);
    if (!this.model.shells) return;
    space.run('thickenCandidates', this.candidateCount, GRAIN.medium);
    space.run('easeOverlaps', this.candidateCount, GRAIN.medium);
  }

  noteMove(): void {
    if (!this.hasMovedSinceSearch) this.copyPositions('searchedPositions');
    this.hasMovedSinceSearch = true;
  }

  stray(): number {
    if (!this.hasMovedSinceSearch) return Infinity;
    return Math.max(...this.space.run('measureStray', this.model.movingCount, GRAIN.trivial));
  }

  /** Lets the kernels bound each candidate's distance from x to x + α p. */
  boundTravel(alpha: number): void {
    this.space.run('travelAlongDirection', this.model.vertexCount, GRAIN.trivial, alpha);
  }

  limitStep(): number {
    this.boundTravel(1);
    return Math.min(1, ...this.space.run('limitByCollision', this.candidateCount, GRAIN.medium));
  }

  private copyPositions(name: string): void {
    this.space.upload({ [name]: this.space.view('positions', Float64Array).subarray(0, 3 * this.model.vertexCount) });
  }
}
