import { concatenate } from '../../model/lists.ts';
import type { Model } from '../../model/model.ts';
import { scan, scanBytes } from '../math/folds.ts';
import { toVectors } from '../math/point.ts';
import { LIST_ITEM_BYTES, sortLists } from '../math/sorting.ts';
import { BYTES, type Status, type Workspace } from '../runtime/workspace.ts';
import { searchRanks } from './ranks.ts';

/** A box holds a primitive's rank as an f32. */
const MAX_PRIMITIVES = 2 ** 24;

/** Boxes that one box of the next level of the pyramid joins. */
export const PYRAMID_WIDTH = 8;

const BOX_BYTES = 32;
const NODE_BYTES = 48;
const HIT_BYTES = 12;
const PAIR_BYTES = 32;

/** The BVH, the search for candidate pairs, and CCD on them. */
export class Collision {
  /** As of the last `readAfter`. */
  candidateCount = 0;
  /** How many candidates there is room for. */
  capacity = 0;
  private readonly primitiveCount: number;
  private readonly queryCount: number;
  private reach = 0;
  private treeIsStale = true;

  constructor(
    private readonly space: Workspace,
    private readonly model: Model,
  ) {
    const { points, primitives, patches, movingTriangleCount, triangleCount, movingEdgeCount } = model.surface;
    const primitiveCount = primitives.length / 3;
    const groundCount = model.groundNormals.length / 3;
    if (primitiveCount > MAX_PRIMITIVES)
      throw new Error(
        `The scene has ${primitiveCount} triangles and edges that collide, and the GPU back end takes ${MAX_PRIMITIVES}. Use a coarser mesh.`,
      );
    this.primitiveCount = primitiveCount;
    this.queryCount = points.length + movingEdgeCount;
    space.upload({
      primitives: concatenate([primitives, points, searchRanks(model), model.shells ?? new Uint32Array()]),
      patches,
      groundNormals: toVectors(model.groundNormals),
      sortKeys: Uint32Array.from({ length: 4 * primitiveCount }, (_, word) => word >> 1),
    });
    space.set({ pointCount: points.length, primitiveCount, movingTriangleCount, triangleCount });
    space.set({
      deformableCount: model.deformableCount,
      groundCount,
      firstGroundVertex: model.vertexCount - groundCount,
    });
    space.reserve({
      pyramid: BOX_BYTES * 2 * primitiveCount,
      nodes: NODE_BYTES * 2 * primitiveCount,
      queryStarts: scanBytes(this.queryCount),
    });
    space.reserve({ overlapMarks: BYTES.word * model.vertexCount });
    this.makeRoom(this.queryCount);
  }

  /** A step begins, so the next search builds the tree anew instead of refitting it. */
  expireTree(): void {
    this.treeIsStale = true;
    if (this.model.shells) this.space.run('clearWords', this.model.vertexCount, {}, { words: 'overlapMarks' });
  }

  /** Queues a search for the pairs that come within `reach` on the way from x to x + p. Their count stays on the device. */
  search(reach: number): void {
    const { space, queryCount } = this;
    // Colliders alone have no pairs, and may have no primitive to build a tree of.
    if (this.model.deformableCount === 0) return;
    this.reach = reach;
    if (this.treeIsStale) this.buildTree();
    this.treeIsStale = false;
    this.fitPyramid();
    space.run('fitNodes', 2 * this.primitiveCount - 1);

    space.run('clearWords', queryCount, {}, { words: 'queryStarts' });
    space.run(this.model.shells ? 'searchThickTree' : 'searchTree', queryCount, { argument: reach });
    space.run('closeSearch', 1, {}, { nextPlan: 'plan' });
    scan(space, 'queryStarts', queryCount);
    this.runOnCandidates('groupHits');
    space.set({ listCount: queryCount });
    const longest = Math.min(this.capacity, this.primitiveCount + this.model.groundNormals.length / 3);
    const merge = (job: Record<string, number>): void =>
      this.runOnCandidates('mergeLists', job, { listStarts: 'queryStarts' });
    this.runOnCandidates('writeCandidates', { source: sortLists(this.capacity, longest, merge) });
    if (!this.model.shells) return;
    this.runOnCandidates('thickenCandidates');
    this.runOnCandidates('easeOverlaps');
  }

  runOnCandidates(kernel: string, job?: Record<string, number>, aliases?: Record<string, string>): void {
    this.space.runUpTo(kernel, 'plan.candidateCount', this.capacity, job, aliases);
  }

  /**
   * Queues `work` on the candidates, and reads the status. If that shows that the search ran out of room, it makes room
   * and does both again, so no pair is ever dropped.
   */
  async readAfter(work: () => void): Promise<Status> {
    for (;;) {
      work();
      const status = await this.space.readStatus();
      this.candidateCount = status.foundCount;
      if (status.foundCount <= this.capacity) return status;
      const fitting = Math.floor(this.space.limits.bufferBytes / PAIR_BYTES);
      this.makeRoom(Math.max(status.foundCount, Math.min(2 * status.foundCount, fitting)));
      this.search(this.reach);
    }
  }

  limitStep(): void {
    this.runOnCandidates('limitByCollision');
  }

  private makeRoom(capacity: number): void {
    const sizes = {
      candidates: PAIR_BYTES * capacity,
      hits: HIT_BYTES * capacity,
      listItems: LIST_ITEM_BYTES * capacity,
    };
    this.space.reserve(sizes, 1);
    this.space.set({ hitCapacity: capacity });
    this.capacity = capacity;
  }

  private buildTree(): void {
    const { space, primitiveCount } = this;
    space.run('encodeLeaves', primitiveCount, { source: this.fitPyramid() });
    // Passes come in twos, so that the sorted keys end where they began.
    for (let size = 1; size < primitiveCount; size *= 4) {
      space.run('mergeKeys', primitiveCount, { size, source: 0, destination: primitiveCount });
      space.run('mergeKeys', primitiveCount, { size: 2 * size, source: primitiveCount, destination: 0 });
    }
    space.run('linkNodes', primitiveCount);
  }

  /** Returns the place of the box round everything. */
  private fitPyramid(): number {
    this.space.run('fitLeaves', this.primitiveCount);
    if (this.model.shells) this.space.run('thickenLeaves', this.primitiveCount);
    let source = 0;
    for (let size = this.primitiveCount; size > 1; size = Math.ceil(size / PYRAMID_WIDTH)) {
      this.space.run('raisePyramid', Math.ceil(size / PYRAMID_WIDTH), { source, size, destination: source + size });
      source += size;
    }
    return source;
  }
}
