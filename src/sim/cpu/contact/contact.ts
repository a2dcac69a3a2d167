import type { RankOnes } from '../../model/layout.ts';
import type { Model } from '../../model/model.ts';
import type { ContactSummary } from '../../solver/backend.ts';
import type { Collision } from '../collision/collision.ts';
import { BYTES, GRAIN, type Workspace } from '../runtime/workspace.ts';

const CONTACT_BYTES = 8;
const FRICTION_BYTES = 88;
const TERM_BYTES = 96;

/** The barrier and friction, as rank-one terms of the linear system. */
export class Contact {
  termCount = 0;
  protected contactCount = 0;
  protected frictionCount = 0;
  protected readonly energyKernel: string = 'barrierEnergyChange';

  constructor(
    protected readonly space: Workspace,
    private readonly model: Model,
    private readonly collision: Collision,
  ) {
    const perVertex = BYTES.word * (model.vertexCount + 2);
    space.reserve({ doublings: perVertex, vertexGaps: perVertex, previousGaps: perVertex, touchStarts: perVertex });
    space.set({ frictionVelocity: model.settings.frictionVelocity });
  }

  find(): ContactSummary {
    const { space } = this;
    const { candidateCount } = this.collision;
    space.reserve({ termCounts: candidateCount, contacts: CONTACT_BYTES * (candidateCount + 1) });
    space.run('forgetGaps', this.model.movingCount, GRAIN.trivial);
    space.run('travelSinceMeasured', this.model.vertexCount, GRAIN.trivial);
    const smallestGap = Math.min(...space.run('measureCandidates', candidateCount, GRAIN.medium));
    this.contactCount = space.call('listContacts', candidateCount);
    return { count: this.contactCount, smallestGap };
  }

  stiffenBarrier(): void {
    this.space.run('stiffenBarrier', this.model.movingCount, GRAIN.trivial);
  }

  relaxBarrier(): void {
    this.space.run('relaxBarrier', this.model.movingCount, GRAIN.trivial);
  }

  lagFriction(): void {
    this.space.reserve({ frictions: FRICTION_BYTES * this.contactCount });
    this.frictionCount = this.space.call('lagFriction', this.contactCount);
  }

  assemble(isCautious: boolean, others: RankOnes): void {
    const { space } = this;
    const frictionTerms = 2 * this.frictionCount;
    const room = frictionTerms + this.barrierRoom() + others.rankOneCount;
    space.reserve({ terms: TERM_BYTES * room, termProducts: BYTES.word * room, touches: 4 * BYTES.word * room });
    space.run('assembleFriction', this.frictionCount, GRAIN.medium, Number(isCautious));
    this.termCount = frictionTerms + this.assembleBarrier(frictionTerms);
    others.assembleRankOnes(this.termCount);
    this.termCount += others.rankOneCount;
    space.call('listTouches', this.termCount);
  }

  /** The most terms that the barrier may write. */
  protected barrierRoom(): number {
    return this.space.view('contacts', Int32Array)[2 * this.contactCount + 1];
  }

  /** Returns the number of terms that it wrote. */
  protected assembleBarrier(termsBefore: number): number {
    this.space.run('assembleContacts', this.contactCount, GRAIN.medium, termsBefore);
    return this.barrierRoom();
  }

  energyChange(alpha: number): number {
    this.collision.boundTravel(alpha);
    return (
      this.space.sum(this.energyKernel, this.collision.candidateCount, GRAIN.medium, alpha) +
      this.space.sum('frictionEnergyChange', this.frictionCount, GRAIN.medium, alpha)
    );
  }
}
