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
  private contactCount = 0;
  private frictionCount = 0;

  constructor(
    private readonly space: Workspace,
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

  assemble(): void {
    const { space } = this;
    const frictionTerms = 2 * this.frictionCount;
    this.termCount = frictionTerms + space.view('contacts', Int32Array)[2 * this.contactCount + 1];
    space.reserve({
      terms: TERM_BYTES * this.termCount,
      termProducts: BYTES.word * this.termCount,
      touches: 4 * BYTES.word * this.termCount,
    });
    space.run('assembleFriction', this.frictionCount, GRAIN.medium);
    space.run('assembleContacts', this.contactCount, GRAIN.medium, frictionTerms);
    space.call('listTouches', this.termCount);
  }

  energyChange(alpha: number): number {
    return (
      this.space.sum('barrierEnergyChange', this.collision.candidateCount, GRAIN.medium, alpha) +
      this.space.sum('frictionEnergyChange', this.frictionCount, GRAIN.medium, alpha)
    );
  }
}
