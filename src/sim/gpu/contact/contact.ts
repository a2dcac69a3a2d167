import type { RankOnes } from '../../model/layout.ts';
import type { Model } from '../../model/model.ts';
import type { ContactSummary } from '../../solver/backend.ts';
import { DOMAIN_SIZE } from '../../solver/constants.ts';
import type { Collision } from '../collision/collision.ts';
import { scan, scanBytes } from '../math/folds.ts';
import { LIST_ITEM_BYTES, sortLists } from '../math/sorting.ts';
import { BYTES, type Status, type Workspace } from '../runtime/workspace.ts';

/** A row with this many touches has them summed in pieces first (crowds.wgsl). */
export const CROWDING = { CROWDED_TOUCHES: 256, PIECE_SIZE: 32 } as const;

export const TERM_BYTES = 112;
const MEASURE_BYTES = 8;
const FRICTION_BYTES = 48;
const PIECE_BYTES = BYTES.vector + DOMAIN_SIZE * BYTES.block;

/** The barrier and friction, as rank-one terms of the linear system. */
export class Contact {
  termCount = 0;
  frictionCount = 0;
  private barrierTermCount = 0;
  private hasFriction = false;

  constructor(
    private readonly space: Workspace,
    private readonly model: Model,
    private readonly collision: Collision,
  ) {
    space.reserve({
      touchStarts: scanBytes(model.movingCount),
      frictions: FRICTION_BYTES * model.surface.points.length,
    });
    this.makeRoom(model.surface.points.length);
    space.set({ frictionVelocity: model.settings.frictionVelocity });
  }

  /** Friction's kernels run only while a moving vertex has some. */
  noteTraits(traits: Float32Array): void {
    this.hasFriction = traits.some((trait, word) => word % 4 === 3 && word < 4 * this.model.movingCount && trait > 0);
  }

  /** The touches' whole pieces, at most. */
  get pieceCount(): number {
    return piecesOf(this.termCount);
  }

  /** Counts the contacts at the named positions, after `resetCounters`. It leaves those that were found last alone. */
  measure(positions: string): void {
    const { capacity } = this.collision;
    this.space.reserve({ measures: MEASURE_BYTES * capacity, termStarts: scanBytes(capacity) }, 1);
    this.collision.runOnCandidates('measureCandidates', {}, { positions });
  }

  /** `foreseen` is the status after a `measure` at the present positions, if there has been one. */
  async find(foreseen?: Status): Promise<ContactSummary> {
    const { space, collision } = this;
    const { contactCount, termCount, smallestGap } =
      foreseen ??
      (await collision.readAfter(() => {
        space.run('resetCounters', 1);
        this.measure('positions');
      }));
    this.barrierTermCount = termCount;
    space.run('forgetGaps', this.model.movingCount);
    space.run('adoptContacts', this.candidatesToVisit);
    scan(space, 'termStarts', this.candidatesToVisit);
    return { count: contactCount, smallestGap: contactCount > 0 ? smallestGap : Infinity };
  }

  stiffenBarrier(): void {
    this.space.run('stiffenBarrier', this.model.movingCount);
  }

  relaxBarrier(): void {
    this.space.run('relaxBarrier', this.model.movingCount);
  }

  lagFriction(): void {
    this.frictionCount = this.hasFriction ? this.barrierTermCount : 0;
    if (!this.hasFriction) return;
    this.space.reserve({ frictions: FRICTION_BYTES * this.frictionCount });
    this.space.run('lagFriction', this.candidatesToVisit);
  }

  assemble(isCautious: boolean, others: RankOnes): void {
    const { space } = this;
    const { movingCount } = this.model;
    const termCount = 2 * this.frictionCount + this.barrierTermCount + others.rankOneCount;
    const touchCount = 4 * termCount;
    this.termCount = termCount;
    this.makeRoom(termCount);
    space.set({ termCount, listCount: movingCount });
    if (this.hasFriction) space.run('assembleFriction', this.frictionCount, { argument: Number(isCautious) });
    space.run('assembleContacts', this.candidatesToVisit, { destination: 2 * this.frictionCount });
    others.assembleRankOnes(termCount - others.rankOneCount);

    space.run('clearWords', movingCount + 1, {}, { words: 'touchStarts' });
    space.run('countTouches', touchCount);
    scan(space, 'touchStarts', termCount > 0 ? movingCount : 0);
    space.run('groupTouches', touchCount);
    const merge = (job: Record<string, number>): void =>
      space.run('mergeLists', touchCount, job, { listStarts: 'touchStarts' });
    space.run('placeTouches', touchCount, { source: sortLists(touchCount, termCount, merge) });
  }

  private get candidatesToVisit(): number {
    return this.barrierTermCount > 0 ? this.collision.candidateCount : 0;
  }

  private makeRoom(termCount: number): void {
    const touchCount = 4 * termCount;
    this.space.reserve({
      terms: TERM_BYTES * termCount,
      touches: BYTES.word * touchCount,
      listItems: LIST_ITEM_BYTES * touchCount,
      touchProducts: BYTES.vector * (touchCount + piecesOf(termCount)),
      pieceSums: PIECE_BYTES * piecesOf(termCount),
    });
  }
}

/** A term touches a vertex at most once, so fewer than CROWDED_TOUCHES crowd none. */
function piecesOf(termCount: number): number {
  return termCount < CROWDING.CROWDED_TOUCHES ? 0 : Math.floor((4 * termCount) / CROWDING.PIECE_SIZE);
}
